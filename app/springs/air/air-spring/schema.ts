import { z } from 'zod';
import { area, between, leftOutTests, onceValid, size, table, volume } from '#app/springs/air/fields.ts';
import { ridePoints } from '#app/springs/air/measured.ts';
import { farToo, quantity } from '#app/units/quantity.ts';

const pressure = between('pressure', 1, 1e8);

const bagFields = z.strictObject({
  /** At the design height, as is `volume`. An area table takes the place of this and of `areaRate`. */
  effectiveArea: area.optional(),
  volume,
  /** dA/dδ, with the stroke δ positive in compression. */
  areaRate: quantity('areaRate')
    .refine((value) => Math.abs(value) <= 100, farToo('large'))
    .default(0),
  /** Effective area against stroke from the design height. */
  areaTable: table(
    z.strictObject({
      stroke: quantity('length').refine((value) => Math.abs(value) <= 20, farToo('large')),
      area,
    }),
  ),
  polytropicIndex: quantity('number')
    .refine((index) => index >= 1 && index <= 1.7, 'must be from 1 (isothermal) to 1.7; air is 1.4 when adiabatic')
    .default(1.4),
  /** The maximum gauge pressure that the maker allows. */
  workingPressure: pressure.optional(),
  height: size.optional(),
});

/** The air spring as a part, whatever the pressure in it. */
export type AirBag = z.output<typeof bagFields>;

function checkArea({ effectiveArea, areaRate, areaTable }: AirBag, context: z.RefinementCtx): void {
  const strokes = areaTable.map(({ stroke }) => stroke);
  const fault = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const repeated = strokes.findIndex((stroke, index) => strokes.indexOf(stroke) !== index);
  if (strokes.length === 0) {
    if (effectiveArea === undefined) fault(['effectiveArea'], 'a value is needed, or else an area table');
  } else if (effectiveArea !== undefined || areaRate !== 0) {
    fault(['areaTable'], 'takes the place of the effective area and its rate: give one or the other');
  } else if (repeated >= 0) fault(['areaTable', repeated, 'stroke'], 'is in the table twice');
  else if (strokes.length < 2 || Math.min(...strokes) > 0 || Math.max(...strokes) < 0) {
    fault(['areaTable'], 'needs two rows or more, with strokes that reach zero, the design height');
  }
}

export const airBagSchema = bagFields.superRefine(checkArea, onceValid);

export const airSpringSchema = bagFields
  .extend({
    gaugePressure: quantity('pressure')
      .refine((value) => value > 0, {
        error: 'must be above zero: a vacuum carries no load. Give the pressure above the atmosphere',
        abort: true,
      })
      .pipe(pressure as z.ZodType<number, number>),
    /** How far each way from the design height the stroke curves run. */
    stroke: size.optional(),
    measured: ridePoints,
    leftOutTests,
  })
  .superRefine(checkArea, onceValid);

export type AirSpring = z.output<typeof airSpringSchema>;
