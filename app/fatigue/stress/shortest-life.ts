import { sort } from 'd3-array';
import { worstOf, type GaugeLife, type Life, type RunLife } from './gauge-life.ts';

export interface PlacedLife extends GaugeLife {
  run: string;
}

/** In order of preference for telling which of two lives is the shorter. Every run has the last. */
const measures = ['distance', 'cycles', 'time', 'repeats'] as const;

function shortestBy(lives: readonly PlacedLife[], measure: keyof Life): PlacedLife[] {
  const [shortest] = sort(
    lives.filter(({ life }) => life![measure] !== null),
    ({ life }) => life![measure],
    ({ peakStress }) => -peakStress,
  );
  return lives.filter((each) => each === shortest || each.life![measure] === null);
}

/**
 * The shortest life of any gauge in any run. A static failure is the shortest of all. Runs are compared by distance, and
 * the shortest of those with each run that has none, in the best measure that both have. A rig test is made short on
 * purpose, so one that stands for no distance counts only when there is no road run.
 */
export function shortestLife(runs: readonly RunLife[]): PlacedLife | null {
  const lives = runs.flatMap(({ name, worst }) => (worst ? [{ ...worst, run: name }] : []));
  if (lives.some(({ life }) => life === null)) return worstOf(lives);
  const inService = lives.filter(({ life }) => life!.distance !== null || life!.cycles === null);
  const candidates = inService.length > 0 ? inService : lives;
  const usable = measures.filter((measure) => measure !== 'cycles' || inService.length === 0);
  return usable.reduce(shortestBy, candidates)[0] ?? null;
}
