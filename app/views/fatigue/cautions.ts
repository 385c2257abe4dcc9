import type { DamageSettings } from '#app/fatigue/settings.ts';
import { listed } from '#app/text/words.ts';
import type { CountedGauge } from './cycle-plots.ts';

interface CautionedRun {
  name: string;
  hasBaseline: boolean;
  /** On the free spring there is no baseline to add. */
  zeroState?: string | null;
  gauges: readonly CountedGauge[];
  leftOut: readonly { name: string }[];
}

/** The sentence about some names, or nothing when there are none. */
function about(names: readonly string[], sentence: (names: string) => string): string[] {
  return names.length > 0 ? [sentence(listed([...new Set(names)]))] : [];
}

/** What a reader must know before trusting a life that rests on these runs. */
export function fatigueCautions(runs: readonly CautionedRun[], settings?: DamageSettings): string[] {
  const gauges = runs.flatMap((run) => run.gauges);
  const namesOf = (chosen: readonly { name: string }[]): string[] => chosen.map(({ name }) => name);
  const correctsMean = settings !== undefined && settings.meanStress !== 'none';
  return [
    ...about(
      namesOf(gauges.filter(({ fatigue }) => fatigue.staticFailure)),
      (names) => `Static failure at ${names}: the peak is above the tensile strength, so there is no life.`,
    ),
    ...about(
      namesOf(runs.filter(({ hasBaseline, zeroState }) => correctsMean && !hasBaseline && zeroState !== 'free')),
      (names) => `No baseline in ${names}. Unless the gauges were zeroed on the free spring, the mean stress is wrong.`,
    ),
    ...about(
      namesOf(gauges.filter(({ fatigue }) => fatigue.missing > 0)),
      (names) => `Missing samples were skipped at ${names}, and any cycles among them are not counted.`,
    ),
    ...about(
      namesOf(runs.flatMap(({ leftOut }) => leftOut)),
      (names) => `Left out, and so not considered for the worst gauge: ${names}.`,
    ),
  ];
}
