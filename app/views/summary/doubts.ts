import { describeDoubt } from '#app/analysis/evidence/doubts.ts';
import type { Doubt, Verdict } from '#app/analysis/result.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export function describeAcceptance({ by, reason, date }: NonNullable<Doubt['accepted']>): string {
  return `Accepted by ${by}${date ? ` on ${date}` : ''}: ${reason}`;
}

/** The open doubts and then the notes, as warnings. */
export function doubtLines({ doubts, notes }: Verdict, units: DisplayUnits): string[] {
  return [...doubts.filter(({ accepted }) => !accepted), ...notes].map((doubt) => describeDoubt(doubt, units));
}
