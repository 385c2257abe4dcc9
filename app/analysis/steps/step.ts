import type { Recording } from '#app/recordings/recording.ts';

/** What a step is given besides its input. A step is a pure function of plain data and one run's samples. */
export interface StepContext {
  recording(id: string): Recording;
  progress(fraction: number): void;
}
