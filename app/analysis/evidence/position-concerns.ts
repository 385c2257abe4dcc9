import { isPlaced } from '#app/gauges/gauge.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { listed } from '#app/text/words.ts';
import type { Concern } from './concern.ts';
import { type Evidence, readingsOf, stressRunsOf } from './evidence.ts';

const TEST_WIDE = { run: null, gauge: null };

/** Without a spring, nothing can be said of the stress between the gauges, and a reader of the verdict is told so. */
function withoutSpring({ test: { limits }, runs }: Evidence): Concern {
  const isJudged = (limits.maxStress ?? limits.minLifeDistance ?? limits.minLifeRepeats) !== undefined;
  return {
    ...TEST_WIDE,
    code: 'no-spring',
    seen: 'The test has no spring, so the verdict holds only at the gauges. The stress may be higher between them.',
    remedy: 'Add the spring and the positions of the gauges, to check them against the model.',
    isMinor: !isJudged || runs.every(({ gauges }) => gauges.length === 0),
  };
}

/** A gauge without a position escapes every check against the model. Leaving positions out must not earn a Pass. */
export function positionConcerns(evidence: Evidence): Concern[] {
  const { spring } = evidence.test;
  if (!spring) return [withoutSpring(evidence)];
  const byRun = stressRunsOf(evidence).map((run) => readingsOf(evidence, run).map(({ gauge }) => gauge));
  const unplaced = new Set(byRun.flat().flatMap((gauge) => (isPlaced(gauge) ? [] : gauge.name)));
  if (!packOf(spring) || unplaced.size === 0) return [];
  const lacksModel = byRun.some((gauges) => gauges.length > 0 && !gauges.some(isPlaced));
  return [
    {
      ...TEST_WIDE,
      code: 'no-position',
      settings: 'gauges',
      seen: `No position is given for ${listed([...unplaced])}, so the model cannot check the readings.`,
      remedy: 'Give each gauge its leaf, side and position.',
      could: {
        maxModelError: null,
        ...(lacksModel && { maxStress: null, minLifeDistance: null, minLifeRepeats: null }),
      },
      isMinor: true,
    },
  ];
}
