import { z } from 'zod';

const LONGEST_LABEL = 300;
/** Short of the 32 767 characters that a spreadsheet cell holds. */
const LONGEST_NOTE = 20_000;

const text = (longest: number): z.ZodString => z.string().max(longest, `must be at most ${longest} characters`);

/** One line that a user types, such as a part number. */
export const label = text(LONGEST_LABEL).trim();
export const requiredLabel = label.min(1, 'a value is needed');
export const note = text(LONGEST_NOTE);

export function copyName(name: string): string {
  const suffix = ' (copy)';
  return name.slice(0, LONGEST_LABEL - suffix.length) + suffix;
}

/** `Specimen 4`: the next in order that none of the others is called. */
export function unusedName(stem: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map(({ name }) => name));
  let number = others.length + 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
