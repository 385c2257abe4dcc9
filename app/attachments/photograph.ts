import { z } from 'zod';
import type { Test } from '#app/campaign/test.ts';
import { label } from '#app/text/fields.ts';

/** For one test, and for one specimen. */
export const MOST_PHOTOGRAPHS = 50;

/** Names a file that the workspace keeps. */
export const sha256Schema = z.string().regex(/^[\da-f]{64}$/, 'is not a SHA-256');

/** A photograph belongs to a test or to a specimen. Every test of that specimen shows it. */
export const ownerSchema = z.union([
  z.strictObject({ testId: z.string() }),
  z.strictObject({ specimenId: z.string() }),
]);
export type Owner = z.output<typeof ownerSchema>;

export const photographSchema = z.strictObject({
  id: z.string().min(1),
  testId: z.string().optional(),
  specimenId: z.string().optional(),
  caption: label,
  fileName: z.string(),
  /** The file as it was given. */
  sha256: sha256Schema,
  /** An upright JPEG of a size for screen and paper, without the camera's notes such as the location. */
  picture: z.strictObject({ sha256: sha256Schema, width: z.int().positive(), height: z.int().positive() }),
});
export type Photograph = z.output<typeof photographSchema>;

export function ownersOf({ id, specimen }: Pick<Test, 'id' | 'specimen'>): Owner[] {
  return [{ testId: id }, ...(specimen ? [{ specimenId: specimen.id }] : [])];
}
