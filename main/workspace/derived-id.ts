import { hash } from 'node:crypto';

/** The ID of a copy, which is the same each time that the same thing is copied. */
export function derivedId(...origin: string[]): string {
  return hash('sha256', JSON.stringify(origin)).slice(0, 32);
}
