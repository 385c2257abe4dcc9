export interface Channel {
  name: string;
  /** Empty when the instrument gives none. */
  unit: string;
}

/** One value for each channel: ±∞ for one that is over range, and NaN for one that is absent or flagged as faulty. */
export interface Reading {
  kind: 'reading';
  channels: readonly Channel[];
  values: number[];
  /** Seconds on the instrument's own clock. */
  time?: number;
  /** The instrument's count of its readings. */
  counter?: number;
  /** What the instrument calls each value. Values that have labels go to their channels by them, and not by place. */
  labels?: readonly string[];
  /** The instrument says that it left readings out before this one. */
  afterLoss?: boolean;
  /** What the values are measured from, such as gross or net. When it changes, so has their zero. */
  reference?: string;
}

export type Decoded =
  | Reading
  /** Input that fits no frame, and how many readings it stood for. `words` is a line that reads as a message. */
  | { kind: 'bad'; count: number; words?: string }
  /** The rate that the instrument reports of itself, Hz. */
  | { kind: 'rate'; sampleRate: number }
  /** The instrument refused a request, or is not set as it was asked to be. */
  | { kind: 'refusal'; message: string };

/** Bytes in, readings out. Any split of the same bytes gives the same result. */
export interface Decoder {
  push(bytes: Uint8Array): Decoded[];
  /** The line has gone quiet, so what arrived is complete and the next byte starts a frame. */
  pause(): Decoded[];
}

/** A command that sets an instrument up. */
export interface SetupStep {
  send: Uint8Array;
  /** Seconds to leave before the next command. */
  wait?: number;
  /** Present when one line of text comes back. Throws a UserError if the answer is a refusal. */
  answer?: (line: string) => void;
  /** Reads whatever bytes came back during the wait. */
  reply?: (bytes: Uint8Array) => Decoded | undefined;
}

/** How to talk to one instrument, for the length of one connection. */
export interface Protocol {
  /** Sent first. Readings that arrive meanwhile are from the former settings, and are not kept. */
  setup: SetupStep[];
  start?: Uint8Array;
  /** For an instrument that answers requests. Times are in seconds. */
  poll?: { request: Uint8Array; interval: number; timeout: number };
  stop?: Uint8Array;
  /** Hz, when the instrument paces itself at a known rate. */
  sampleRate?: number;
  /** Whether the channels are learnt from the data, so that one stray frame must not settle them. */
  findsChannels?: boolean;
  /** Whether the instrument may be a board that takes its load as zero whenever it starts. */
  mayTare?: boolean;
  /** A new one each time the instrument is started, since a frame cannot span a break. */
  createDecoder(): Decoder;
}

export function numberedChannels(count: number, unit: string): Channel[] {
  return Array.from({ length: count }, (_, index) => ({ name: `CH${index + 1}`, unit }));
}
