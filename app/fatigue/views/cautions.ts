import type { DamageSettings } from '../settings.ts';
import type { CountedGauge } from './cycle-plots.ts';

interface CautionedRun {
  name: string;
  hasBaseline: boolean;
  /** On the free spring there is no baseline to add. */
  zeroState?: string | null;
  gauges: readonly CountedGauge[];
  leftOut: readonly { name: string }[];
}

const MOST_NAMED = 8;

/** The sentence about some names, or nothing when there are none. */
function about(names: readonly string[], sentence: (listed: string) => string): string[] {
  const distinct = [...new Set(names)];
  const more = distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '';
  return distinct.length > 0 ? [sentence(distinct.slice(0, MOST_NAMED).join(', ') + more)] : [];
}

/** What a reader must know before trusting a life that rests on these runs. */
export function fatigueCautions(runs: readonly CautionedRun[], settings?: DamageSettings): string[] {
  const gauges = runs.flatMap((run) => run.gauges);
  const namesOf = (chosen: readonly { name: string }[]): string[] => chosen.map(({ name }) => name);
  const correctsMean = settings !== undefined && settings.meanStress !== 'none';
  return [
    ...about(
      namesOf(gauges.filter(({ fatigue }) => fatigue.staticFailure)),
      (listed) => `Static failure at ${listed}: the peak is above the tensile strength, so there is no life.`,
    ),
    ...about(
      namesOf(runs.filter(({ hasBaseline, zeroState }) => correctsMean && !hasBaseline && zeroState !== 'free')),
      (listed) =>
        `No baseline in ${listed}. Unless the gauges were zeroed on the free spring, the mean stress is wrong.`,
    ),
    ...about(
      namesOf(gauges.filter(({ fatigue }) => fatigue.missing > 0)),
      (listed) => `Missing samples were skipped at ${listed}, and any cycles among them are not counted.`,
    ),
    ...about(
      namesOf(runs.flatMap(({ leftOut }) => leftOut)),
      (listed) => `Left out, and so not considered for the worst gauge: ${listed}.`,
    ),
  ];
}
