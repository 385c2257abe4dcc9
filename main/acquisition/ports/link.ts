export interface ControlLines {
  rts: boolean;
  dtr: boolean;
}

export const BOTH_HIGH: ControlLines = { rts: true, dtr: true };

/** `damaged`: the bytes failed their parity check. */
export type Receiver = (bytes: Uint8Array, damaged?: boolean) => void;

/** A way of exchanging bytes with an instrument. No method throws: a lost device shows in `isPresent`. */
export interface Link {
  write(bytes: Uint8Array): void;
  /** Sets the control lines, and says whether the device has them. */
  setLines(lines: ControlLines): Promise<boolean>;
  isPresent(): Promise<boolean>;
  /** Sends `farewell`, if it can, and lets go of the device. */
  close(farewell?: Uint8Array): Promise<void>;
}

/** Throws a UserError that says why the device cannot be had. */
export type OpenLink = (receive: Receiver) => Promise<Link>;
