/** How long work reports its progress, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** One running command. */
export interface Call {
  signal: AbortSignal;
  progress: Progress;
}
