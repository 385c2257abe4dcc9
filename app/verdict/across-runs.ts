import { max, min } from 'd3-array';
import { sizeOf, spanOf } from '#app/analysis/gauge-figures.ts';
import { margins } from '#app/margins/margins.ts';
import type { Evidence, Reading } from './evidence.ts';

// What the other runs say of a gauge.

/** Beyond this non-linearity, a gauge of a static run is on a leaf that makes contact only on the way. */
const BENT = 0.15;

/** A stress that swings over more than this is of leaves that slide. */
export const SLIDING_SPAN = 4 * margins.frictionStress;

/** A helper leaf rests at no stress while the rest of the spring is loaded, and still responds in some run. */
export function isOnHelper(evidence: Evidence, { gauge }: Reading): boolean {
  return evidence.readingsOf(gauge.name).some(({ run, measured, size }) => {
    const least = Math.min(Math.abs(measured.minStress), Math.abs(measured.maxStress));
    if (size < margins.faintStress * run.highest || least > margins.faintStress * size) return false;
    if ('nonLinearity' in measured) return measured.nonLinearity! > BENT && measured.health.faults.length === 0;
    const rests = measured.health.faults.filter(
      ({ kind, periods }) => kind === 'still' && periods[0]!.start === run.result.start,
    );
    return rests.some(
      (rest) => 'level' in rest && Math.abs(rest.level + measured.baseline) < margins.faintStress * sizeOf(measured),
    );
  });
}

/** Only where the leaves slide, and one line holds. */
function slopeTo({ run, measured, isReliable }: Reading, witness: string): number | undefined {
  const relation = measured.health.witnesses.find(({ name, isGauge }) => isGauge && name === witness);
  const other = run.reading(witness);
  const slides = other && spanOf(other.measured) > SLIDING_SPAN;
  return isReliable && slides && relation && relation.looseness < margins.tightRelation
    ? Math.abs(relation.slope)
    : undefined;
}

/** A gauge's response over that in another run, against the witness that makes the least of the difference. */
export function shareOfResponse(reading: Reading, other: Reading): number | undefined {
  if (other === reading || other.run.result.leafAlone !== reading.run.result.leafAlone) return undefined;
  return max(reading.measured.health.witnesses, ({ name }) => slopeTo(reading, name)! / slopeTo(other, name)!);
}

export function lowestShare(evidence: Evidence, reading: Reading): number | undefined {
  return min(evidence.readingsOf(reading.gauge.name), (other) => shareOfResponse(reading, other));
}
