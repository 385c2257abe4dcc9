import type { z } from 'zod';
import { UserError } from './user-error.ts';

/** What is wrong with each field, by its dotted path, such as `leaves.0.width`. */
export type FieldErrors = Readonly<Record<string, string>>;

const MOST_REPORTED = 8;

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    return `unknown key ${issue.keys.map((key) => `"${key}"`).join(', ')}. Check its spelling or remove it`;
  }
  return issue.code === 'invalid_type' && issue.input === undefined ? 'a value is needed' : undefined;
}

function placeOf(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

/** Validates outside input, or throws a UserError that names the source and each faulty key. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown, source = ''): z.output<Schema> {
  const result = schema.safeParse(value, { error: wording });
  if (result.success) return result.data;
  const { issues } = result.error;
  const lines = issues
    .slice(0, MOST_REPORTED)
    .map((issue) => [source, placeOf(issue.path), issue.message].filter(Boolean).join(': '));
  if (issues.length > MOST_REPORTED) lines.push(`… and ${issues.length - MOST_REPORTED} more`);
  throw new UserError(lines.join('\n'));
}

/** The same validation for a form: the first fault of each field, and nothing when the value is valid. */
export function fieldErrors(schema: z.ZodType, value: unknown): FieldErrors {
  const errors: Record<string, string> = {};
  for (const issue of schema.safeParse(value, { error: wording }).error?.issues ?? []) {
    errors[issue.path.join('.')] ??= issue.message;
  }
  return errors;
}

/** The errors under a dotted path, by the rest of their paths. */
export function errorsUnder(errors: FieldErrors, path: string): FieldErrors {
  if (!path) return errors;
  const own = Object.entries(errors).filter(([place]) => `${place}.`.startsWith(`${path}.`));
  return Object.fromEntries(own.map(([place, message]) => [place.slice(path.length + 1), message]));
}
