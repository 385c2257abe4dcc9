import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { findUnit } from '#app/units/find-unit.ts';

/** Undefined for a unit that is not one of time. */
export function secondsPer(unit: string): number | undefined {
  return findUnit(unit, 'time')?.factor;
}

export function isTimeName(name: string): boolean {
  return /time|zeit|temps|tiempo|tempo|시간|時間|时间|^t$/i.test(name);
}

/**
 * The rate for a step in seconds. A step printed to `digits` digits, such as 1.52588E-05, stands for the whole rate that
 * would be printed the same way: 65 536 Hz.
 */
export function rateOf(step: number, digits = 15): number | null {
  if (!(step > 0 && Number.isFinite(step) && Number.isFinite(1 / step))) return null;
  const whole = Math.round(1 / step);
  return whole > 0 && Number((1 / whole).toPrecision(digits)) === Number(step.toPrecision(15)) ? whole : 1 / step;
}

/** Refuses before anything is set aside for the channels. */
export function checkChannelCount(count: number): void {
  if (count <= importLimits.channels) return;
  throw new UserError(
    `The file is over the limit of ${importLimits.channels} channels. Export fewer at a time.`,
    'limit',
  );
}
