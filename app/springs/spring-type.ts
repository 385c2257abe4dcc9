import type { z } from 'zod';

export interface RateAndSpan {
  /** Vertical rate, N/m. */
  rate: number | null;
  /** Eye to eye, or clamp to tip for a single leaf, m. Null for a spring without a span. */
  span: number | null;
}

/** What the catalogue needs to know to store, list and compare one kind of spring. */
export interface SpringType<Design = unknown> {
  /** Stored with each spring, such as `leaf-pack`. */
  readonly type: string;
  readonly label: string;
  /** Its output must be plain JSON that it accepts again unchanged. */
  readonly schema: z.ZodType<Design>;
  /** A valid design for a new spring to start from. */
  readonly startingDesign: Design;
  summarise(design: Design): RateAndSpan;
}
