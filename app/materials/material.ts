import { z } from 'zod';
import { snCurveSchema, strengthSchema } from '#app/fatigue/settings.ts';
import { label, note, requiredLabel } from '#app/text/fields.ts';
import type { Kind } from '#app/units/kinds.ts';
import { nonNegative, positive, type QuantitySchema } from '#app/units/quantity.ts';
import { heatProperties, heatPropertyNames, type HeatProperty } from './heat-properties.ts';

const NEEDS_SOURCE = 'say where this figure comes from';
const source = label.min(1, NEEDS_SOURCE);

/** A figure in SI base units, and where it comes from. */
export interface SourcedFigure {
  value: number;
  source: string;
}

/** The range that a grade allows. With `exclusive`, a figure exactly on a limit fails, as in "over 9 %". */
export interface GradeLimit {
  min?: number;
  max?: number;
  exclusive?: boolean;
  source: string;
}

function sourced(value: QuantitySchema): z.ZodOptional<z.ZodType<SourcedFigure>> {
  return z.strictObject({ value, source }).optional();
}

function reading(kind: Kind): QuantitySchema {
  return nonNegative(kind).refine((value) => kind !== 'percent' || value <= 1, 'must be at most 100 %');
}

function limit(kind: Kind): z.ZodType<GradeLimit> {
  const bound = reading(kind).optional();
  return z
    .strictObject({ min: bound, max: bound, exclusive: z.boolean().optional(), source })
    .refine(({ min, max }) => min !== undefined || max !== undefined, { error: 'a limit is needed', path: ['min'] })
    .refine(({ min = 0, max = Infinity }) => min <= max, { error: 'must not be below the minimum', path: ['max'] });
}

function byHeatProperty<Value>(
  schemaOf: (kind: Kind) => z.ZodType<Value>,
): z.ZodType<Partial<Record<HeatProperty, Value>>> {
  const shape = heatPropertyNames.map((name) => [name, schemaOf(heatProperties[name].kind).optional()] as const);
  return z.strictObject(Object.fromEntries(shape));
}

/** One melt of steel as its certificate or the lab's own test reports it. */
const heatSchema = z.strictObject({
  name: requiredLabel,
  source: label.default(''),
  figures: byHeatProperty(reading).default({}),
});

export const materialSchema = z
  .strictObject({
    id: z.string().min(1),
    name: requiredLabel,
    notes: note.default(''),
    modulus: sourced(positive('modulus').refine((value) => value >= 1e6, 'is under 1 MPa. Check its unit')),
    density: sourced(positive('density')),
    yieldStrength: sourced(strengthSchema),
    tensileStrength: sourced(strengthSchema),
    snCurves: z
      .array(snCurveSchema.extend({ name: requiredLabel, source: note.trim().min(1, NEEDS_SOURCE) }))
      .default([]),
    grade: byHeatProperty(limit).default({}),
    heats: z.array(heatSchema).default([]),
  })
  .refine((material) => (material.yieldStrength?.value ?? 0) <= (material.tensileStrength?.value ?? Infinity), {
    error: 'must not be above the tensile strength',
    path: ['yieldStrength', 'value'],
  });

export type Material = z.output<typeof materialSchema>;
export type Heat = z.output<typeof heatSchema>;
