import { z } from 'zod';
import type { Kind } from '#app/units/kinds.ts';

/** A schema as JSON Schema, which can be walked. A quantity carries its `kind`. */
export interface Field {
  kind?: Kind;
  type?: string | string[];
  properties?: Record<string, Field>;
  items?: Field;
  prefixItems?: Field[];
  anyOf?: Field[];
  oneOf?: Field[];
  allOf?: Field[];
}

export function fieldTree(schema: z.ZodType): Field {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Field;
}

/** The field itself and, for a union, each of its alternatives. */
function forms(field: Field): Field[] {
  return [field, ...(field.anyOf ?? field.oneOf ?? field.allOf ?? []).flatMap(forms)];
}

export function keysOf(field: Field): string[] {
  return forms(field).flatMap((form) => Object.keys(form.properties ?? {}));
}

export function childOf(field: Field, step: string | number): Field | undefined {
  return forms(field)
    .map((form) => (typeof step === 'number' ? (form.prefixItems?.[step] ?? form.items) : form.properties?.[step]))
    .find(Boolean);
}

/** What one cell of this field holds: a quantity, a word, a switch or a list of words. Undefined for a group. */
export function contentOf(field: Field): Kind | 'text' | 'switch' | 'words' | undefined {
  const kind = forms(field).find((form) => form.kind)?.kind;
  if (kind) return kind;
  const types = forms(field).flatMap((form) => form.type ?? []);
  if (types.includes('number') || types.includes('integer')) return 'number';
  if (types.includes('string')) return 'text';
  if (types.includes('boolean')) return 'switch';
  return childOf(field, 0)?.type === 'string' ? 'words' : undefined;
}
