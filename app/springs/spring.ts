import { z } from 'zod';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import { positive } from '#app/units/quantity.ts';
import { fieldPath } from './field-path.ts';
import { sameContent } from './same-content.ts';
import type { RateAndSpan, SpringType } from './spring-type.ts';
import { springTypeOf } from './spring-types.ts';

const MOST_TAGS = 50;

const springFields = z.strictObject({
  id: z.string().min(1),
  /** Counts from 1, and rises when a spring that has been tested gets another design or material. */
  revision: z.int().positive().default(1),
  partNumber: label.default(''),
  name: requiredLabel,
  /** The vehicle or customer. */
  customer: label.default(''),
  tags: z
    .array(requiredLabel.regex(/^[^,，、]*$/, 'a tag cannot hold a comma'))
    .max(MOST_TAGS)
    .default([]),
  notes: note.default(''),
  materialId: z.string().min(1).optional(),
  /** A rate from a drawing, a data sheet or a paper, shown beside the computed one. */
  publishedRate: z.strictObject({ value: positive('rate'), source: label.default('') }).optional(),
  type: z.string(),
  design: z.unknown(),
});

export type Spring = z.output<typeof springFields>;

/** A catalogue entry. Its `design` is checked, and converted to SI, by the schema of its `type`. */
export const springSchema = springFields.transform((spring, context): Spring => {
  let schema: z.ZodType;
  try {
    ({ schema } = springTypeOf(spring.type));
  } catch (fault) {
    context.addIssue({ code: 'custom', path: ['type'], message: messageOf(fault) });
    return z.NEVER;
  }
  const design = schema.safeParse(spring.design);
  if (design.success) return { ...spring, design: design.data };
  for (const [field, message] of Object.entries(fieldErrors(schema, spring.design))) {
    context.addIssue({ code: 'custom', path: ['design', ...fieldPath(field)], message });
  }
  return z.NEVER;
});

/** The design of a spring, typed, if the spring is of the given type. */
export function designOf<Design>(spring: Spring, type: SpringType<Design>): Design | undefined {
  return spring.type === type.type ? (spring.design as Design) : undefined;
}

export function sameDesign(a: Spring, b: Spring): boolean {
  return a.type === b.type && sameContent(a.design, b.design);
}

/** A design that its model refuses has no figures, only the reason. */
export function summariseSpring(spring: Spring): RateAndSpan & { refusal?: string } {
  try {
    return springTypeOf(spring.type).summarise(spring.design);
  } catch (fault) {
    if (!(fault instanceof UserError)) throw fault;
    return { rate: null, span: null, refusal: fault.message };
  }
}

/** An earlier revision is kept as a spring of its own, under this ID. */
export const revisionId = (springId: string, revision: number): string => `${springId}@${revision}`;

/** The ID of the spring that this is, or is an earlier revision of. */
export function springIdOf({ id, revision }: Spring): string {
  const ending = revisionId('', revision);
  return id.endsWith(ending) ? id.slice(0, -ending.length) : id;
}

/** `LS-204 Rear spring` */
export function springTitle({ partNumber, name }: Pick<Spring, 'partNumber' | 'name'>): string {
  return partNumber ? `${partNumber} ${name}` : name;
}

/** Tags as they are typed, with commas between them. */
export function splitTags(text: string): string[] {
  return [...new Set(text.split(/[,，、]/).flatMap((tag) => tag.trim() || []))];
}
