import type { StressRun } from '#app/analysis/result.ts';
import type { GaugeFault } from '#app/analysis/steps/compare-gauges.ts';
import { isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import { listed } from '#app/text/words.ts';
import { boundLike, unbounded, worstBound } from './bounds.ts';
import type { Bound, Concern } from './concern.ts';
import { type Evidence, faceSign, inRun, isTrusted, type Reading, readingsOf } from './evidence.ts';
import { scaledModelOf } from './scaled-model.ts';
import { boundByWitness } from './stand-in.ts';

/** Whether a gauge's own signal shows the fault. Any other is only a difference between two gauges. */
const showsInOwnSignal: Record<GaugeFault['kind'], boolean> = {
  stuck: true,
  clipped: true,
  loose: false,
  rising: false,
  short: false,
  drifting: false,
};

const onlyDiffers = ({ measured: { soundness } }: Reading): boolean =>
  soundness.faults.length > 0 && soundness.faults.every(({ kind }) => !showsInOwnSignal[kind]);

/** The figures of a gauge if its witness, which took the blame, is right after all. */
function boundsIfRight(evidence: Evidence, { run, gauge }: Reading, witness: Reading): Bound[] {
  const model = scaledModelOf(evidence, run);
  const [here, there] = [gauge, witness.gauge].map(
    (each) => isPlaced(each) && readsBendingStress(each) && model.stressAt(each),
  );
  const gain = here && there && (faceSign(gauge) * faceSign(witness.gauge) * here) / there;
  return [
    boundByWitness(evidence, run, gauge, (other) => other.gauge === witness.gauge),
    gain && boundLike(evidence, witness, { gain, offset: 0 }, gauge),
  ].filter((bound) => typeof bound === 'object');
}

/** When a gauge differs from every witness that it has, the blame may have fallen on the wrong one. */
export function disputeConcerns(evidence: Evidence, run: StressRun): Concern[] {
  const readings = readingsOf(evidence, run);
  const blamed = readings.filter(onlyDiffers);
  return readings.filter(isTrusted).flatMap((reading): Concern[] => {
    const { gauge, measured } = reading;
    const { witnesses } = measured.soundness;
    const others = blamed.filter((other) =>
      witnesses.some(({ name, isGauge }) => isGauge && name === other.gauge.name),
    );
    if (others.length === 0 || others.length < witnesses.length) return [];
    const bounds = others.flatMap((other) => boundsIfRight(evidence, reading, other));
    return [
      {
        code: 'loose',
        run: run.name,
        gauge: gauge.name,
        seen: `${inRun(run)}, gauge ${gauge.name} does not agree with gauge ${listed(others.map((other) => other.gauge.name))}, and no other channel shows which is right.`,
        remedy: 'Check these gauges, and repeat the run.',
        period: others[0]!.measured.soundness.faults[0]!.periods[0],
        bounds: [bounds.length > 0 ? worstBound(bounds) : unbounded(run, gauge)],
        isMinor: true,
      },
    ];
  });
}
