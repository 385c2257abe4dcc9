import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { airViews } from '#app/views/air/air-views.ts';

/** The design with each of its numbers scaled by a power of ten. */
function scaled(design) {
  if (typeof design === 'number') return fc.constantFrom(1, 1, 1, 1e-3, 0.1, 10, 1e3).map((factor) => design * factor);
  if (typeof design !== 'object' || Array.isArray(design)) return fc.constant(design);
  const fixed = ['polytropicIndex', 'temperature'];
  const fields = Object.entries(design).map(([key, value]) => [
    key,
    fixed.includes(key) ? fc.constant(value) : scaled(value),
  ]);
  return fc.record(Object.fromEntries(fields));
}

describe.each(airViews)('$type.label', ({ type, study }) => {
  it('starts from a sound design that survives being stored', () => {
    expect(type.schema.parse(JSON.parse(JSON.stringify(type.startingDesign)))).toEqual(type.startingDesign);
    expect(study(type.startingDesign).warnings).toEqual([]);
    expect(type.summarise(type.startingDesign).rate).toBeGreaterThan(0);
  });

  it('shows no NaN or infinity for any design that it accepts', () => {
    fc.assert(
      fc.property(scaled(type.startingDesign), (input) => {
        const design = type.schema.safeParse(input);
        fc.pre(design.success);
        const { figures, warnings, plots } = study(design.data);
        // A curve may have gaps.
        const curves = plots.flatMap(({ series }) =>
          series.map(({ name, x, y }) => [name, x, y.filter((value) => !Number.isNaN(value))]),
        );
        const text = JSON.stringify([figures, warnings, curves], (_, value) =>
          typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
        );
        expect(text).not.toMatch(/NaN|∞|–/);
      }),
      { numRuns: 60 },
    );
  });
});
