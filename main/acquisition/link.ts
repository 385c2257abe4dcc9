/** A way of exchanging bytes with an instrument. No method throws: a lost device shows in `isPresent`. */
export interface Link {
  write(bytes: Uint8Array): void;
  isPresent(): Promise<boolean>;
  /** Sends `farewell`, if it can, and lets go of the device. */
  close(farewell?: Uint8Array): Promise<void>;
}

/** Throws a UserError that says why the device cannot be had. */
export type OpenLink = (receive: (bytes: Uint8Array) => void) => Promise<Link>;
