import { groups, sum } from 'd3-array';
import type { MeasuredGauge, StaticGauge, TestAnalysis } from '#app/analysis/result.ts';
import type { Calculated } from '#app/campaign/calculated.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { stressRuns } from '#app/views/runs/runs-of-kind.ts';

// Formulas that a user need not type. They work on raw readings, so each has the calibration of its gauges in it.

const DIGITS = 8;
const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
/** Without its sign. A whole number gets a point, since it could also be the name of a channel. */
const written = (value: number): string => String(Math.abs(value)).replace(/^\d+$/, '$&.0');

/** One formula serves every run, so it can stand only for a gauge that has one recorded channel and one scale in all. */
export function gaugesReadAlike(analysis: TestAnalysis): MeasuredGauge[] {
  const all = stressRuns(analysis).flatMap((run): MeasuredGauge[] => run.gauges);
  const wayOf = ({ channel, scale }: MeasuredGauge): string =>
    [channel, rounded(scale.slope), rounded(scale.intercept)].join();
  return groups(all, ({ name }) => name).flatMap(([, [first, ...others]]) =>
    !first!.plan.calculation && others.every((other) => wayOf(other) === wayOf(first!)) ? first! : [],
  );
}

/** `factor` × the gauge's stress in Pa, as a part of a sum. */
function termOf({ channel, scale }: MeasuredGauge, factor: number): string {
  const [slope, intercept] = [rounded(factor * scale.slope), rounded(factor * scale.intercept)];
  const signed = (value: number, text: string): string => ` ${value < 0 ? '-' : '+'} ${text}`;
  const reading = Math.abs(slope) === 1 ? `[${channel}]` : `${written(slope)} * [${channel}]`;
  return signed(slope, reading) + (intercept === 0 ? '' : signed(intercept, written(intercept)));
}

const sumOf = (terms: readonly string[]): string => terms.join('').replace(/^ \+ /, '').replace(/^ - /, '-');

/** In µε, from two gauges that face each other across a leaf. The bending has the sign of the first. */
export function bendingAndAxial(first: MeasuredGauge, second: MeasuredGauge, modulus: number): Calculated[] {
  const perPascal = 1e6 / modulus;
  const half = (what: string, sign: number): Calculated => ({
    name: `${what} ${first.name}`,
    formula: `(${sumOf([termOf(first, perPascal), termOf(second, sign * perPascal)])}) / 2`,
    unit: 'µε',
  });
  return [half('Bending', -1), half('Axial', 1)];
}

/**
 * In N: the load at which the gauges of a static run come nearest to their readings, by least squares. In such a run
 * they all move together, so a regression of the load on them all would fit only their noise.
 */
export function wheelForce(gauges: readonly StaticGauge[]): Calculated {
  const squares = sum(gauges, ({ stressPerLoad }) => stressPerLoad ** 2);
  return {
    name: 'Wheel force',
    formula: sumOf(gauges.map((gauge) => termOf(gauge, gauge.stressPerLoad / squares))),
    unit: 'N',
  };
}

/** Whether a gauge can read a channel in this unit without a calibration. */
export const readsStress = (unit: string): boolean => Boolean(findUnit(unit, 'strain') ?? findUnit(unit, 'stress'));
