/** One channel of a recording, as its source spelled it. */
export interface ChannelInfo {
  name: string;
  /** Empty when the source gives none. */
  unit: string;
  /** Stored samples, missing ones included. */
  length: number;
  missing: number;
  /** How many of the missing samples were over the instrument's range. Left out when there is none. */
  overRange?: number;
  /** Hz. The typical rate when time is uneven, and null when the source has no time base. */
  sampleRate: number | null;
  /** Seconds from the recording's first sample to this channel's. Left out when it is 0. */
  start?: number;
  /** Whether each sample has a time of its own, as opposed to index / rate. */
  timed: boolean;
  /** Of the valid samples, in the channel's unit; null when there is none. */
  min: number | null;
  max: number | null;
  mean: number | null;
}

export interface RecordingSource {
  kind: 'file' | 'instrument' | 'typed' | 'generated';
  /** The file's name, the instrument's, or what generated the data. */
  name: string;
  format?: string;
  sha256?: string;
}

export const markKinds = ['note', 'gap', 'zero'] as const;

/** At a time in seconds from the first sample. `zero`: the instrument's zero may have changed from then on. */
export interface RecordingMark {
  kind: (typeof markKinds)[number];
  time: number;
  duration?: number;
  text: string;
}

export const stopReasons = ['cycles', 'limit', 'rate-drop', 'time', 'user', 'disk', 'closed'] as const;
export type StopReason = (typeof stopReasons)[number];

export interface RecordingInfo {
  id: string;
  name: string;
  /** ISO 8601. */
  createdAt: string;
  /** `interrupted`: the writer died, and the recording holds what had reached the disk. */
  state: 'recording' | 'complete' | 'interrupted';
  source: RecordingSource;
  /** It holds the peaks and valleys of each cycle, and not evenly spaced samples. */
  keeps?: 'peaks';
  /** The cycles of the rig that were counted as it was recorded. */
  cycles?: number;
  stoppedBy?: StopReason;
  channels: ChannelInfo[];
  marks: RecordingMark[];
  warnings: string[];
}

/** Random access to one channel, which may be far larger than memory. A missing sample is NaN. */
export interface Samples {
  readonly length: number;
  /** An array that the caller may change, cut short at the channel's end. It is new, or a part of `room`. */
  read(start: number, count: number, room?: Float64Array): Float64Array;
}

/** What the core needs of a recording, wherever it is kept. */
export interface Recording {
  readonly info: RecordingInfo;
  /** Raw samples in the channel's own unit. */
  samples(channel: number): Samples;
  /** Seconds from the channel's `start`, for one that is `timed`. */
  times(channel: number): Samples | undefined;
}
