import { z } from 'zod';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { fieldPath } from '#app/springs/field-path.ts';
import { entryKinds, type CatalogueContents, type Entry, type EntryKind } from './entry.ts';

const FORMAT = 'springlab-catalogue';
const VERSION = 1;

const items = z.array(z.unknown()).default([]);

const fileSchema = z.strictObject({
  format: z.literal(FORMAT).optional(),
  version: z.int().max(VERSION, 'this file comes from a newer SpringLab: update this one').optional(),
  materials: items,
  springs: items,
  specimens: items,
});

export function catalogueJson(contents: CatalogueContents): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...contents }, undefined, 2)}\n`;
}

function nameField(dotted: string): string {
  return fieldPath(dotted).reduce<string>((name, step) => {
    return typeof step === 'number' ? `${name}[${step}]` : [name, step].filter(Boolean).join('.');
  }, '');
}

function entryOf(item: unknown, kind: EntryKind, index: number): Entry {
  const fields = z.record(z.string(), z.unknown()).safeParse(item).data;
  return {
    kind,
    place: `${kind}s[${index}]`,
    title: [fields?.partNumber, fields?.name].filter((text) => text && typeof text === 'string').join(' '),
    read() {
      if (!fields) throw new UserError(`a ${kind} is written as an object, in braces`);
      return fields;
    },
    over: (existing, given) => ({ ...existing, ...given }),
    nameField,
  };
}

/** The entries of a parsed JSON file: a catalogue as exported, or a plain list of springs. */
export function jsonEntries(json: unknown, fileName: string): Entry[] {
  const file = parseInput(fileSchema, Array.isArray(json) ? { springs: json } : json, fileName);
  return entryKinds.flatMap((kind) => file[`${kind}s`].map((item, index) => entryOf(item, kind, index)));
}
