import type { ChannelInfo, Samples } from '#app/recordings/recording.ts';
import type { TimeBase } from '#app/signals/time-base.ts';

/** A channel as it is to be exported. */
export interface ExportChannel extends Omit<ChannelInfo, 'timed' | keyof TimeBase>, TimeBase {
  samples: Samples;
}

export interface ExportObservers {
  warn(warning: string): void;
  /** Gets the share done, from 0 to 1. */
  progress(share: number): void;
}

/** Checks the channels at once, and gives the file's content piece by piece. */
export type Exporter = (
  channels: readonly ExportChannel[],
  observers: ExportObservers,
) => Iterable<string | Uint8Array>;
