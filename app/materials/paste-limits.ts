import { messageOf, UserError } from '#app/errors/user-error.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { heatProperties, heatPropertyNames, type HeatProperty } from './heat-properties.ts';
import type { Material } from './material.ts';

/** A grade with pasted cells as its minimums and maximums, from one cell down and to the right. All or none. */
export function pasteLimits(
  grade: Material['grade'],
  lines: readonly (readonly string[])[],
  firstProperty: HeatProperty,
  firstBound: 'min' | 'max',
  units: DisplayUnits,
): Material['grade'] {
  const properties = heatPropertyNames.slice(heatPropertyNames.indexOf(firstProperty)).filter((name) => grade[name]);
  const bounds = firstBound === 'min' ? ['min', 'max'] : ['max'];
  if (lines.length > properties.length || lines.some((cells) => cells.length > bounds.length)) {
    throw new UserError('Nothing was pasted: copy minimums and maximums only, for limits that are in the table.');
  }
  const pasted = lines.map((cells, row) => {
    const property = properties[row]!;
    const { label, kind } = heatProperties[property];
    try {
      const figures = cells.map((cell, column) => [bounds[column], cell ? units.parse(cell, kind) : undefined]);
      return [property, { ...grade[property], ...Object.fromEntries(figures) }];
    } catch (fault) {
      throw new UserError(`Nothing was pasted. ${label}: ${messageOf(fault)}`);
    }
  });
  return { ...grade, ...Object.fromEntries(pasted) };
}
