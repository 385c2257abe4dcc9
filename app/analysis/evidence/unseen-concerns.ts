import { greatest, least, max, sum } from 'd3-array';
import type { DynamicGauge, DynamicRun, MeasuredGauge, StressRun } from '#app/analysis/result.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { boundLike, scaledAbout } from './bounds.ts';
import type { Bound, Concern } from './concern.ts';
import { type Evidence, inRun, readingsOf, settingsOf, sizeOf } from './evidence.ts';
import { scaledModelOf } from './scaled-model.ts';

// Stress that sound gauges do not show: between the gauges, between the samples, or taken out by a setting.

/** A rise by this factor is worth a note. */
const NOTABLE = 1.05;

/** `others` are the bounds that already stand for gauges that failed. A peak at one of those is no further doubt. */
export function betweenGauges(evidence: Evidence, run: StressRun, others: readonly Bound[]): Concern[] {
  const model = scaledModelOf(evidence, run);
  const [peak, anchor] = [model.peak(), model.anchors[0]];
  if (!peak || !anchor || sizeOf(anchor.measured) === 0) return [];
  const highest = max(run.gauges, sizeOf)!;
  const bounded =
    max(others, (bound) => (bound.run === run.name && bound.stress < Infinity ? bound.stress : undefined)) ?? 0;
  if (peak.stress <= Math.max(highest, bounded > NOTABLE * highest ? 1.02 * bounded : 0)) return [];
  const isHighestRun = evidence.runs.every(
    (other) => (max<MeasuredGauge, number>(other.gauges, sizeOf) ?? 0) <= highest,
  );
  return [
    {
      code: 'between-gauges',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the model, scaled to the gauges, is ${formatNumber(100 * (peak.stress / highest - 1), 2)} % higher on the ${peak.side} of leaf ${peak.leaf} than at any gauge.`,
      remedy: 'Put a gauge where the stress map marks the estimated peak.',
      settings: 'gauges',
      bounds: [boundLike(evidence, anchor, { gain: peak.stress / sizeOf(anchor.measured), offset: 0 })],
      isMinor: peak.stress < NOTABLE * highest || !isHighestRun,
    },
  ];
}

/** With 20 samples in a cycle, a peak is missed by 1.2 % of its amplitude at most. */
const ENOUGH_SAMPLES = 20;

/** `loss` is the share of its amplitude that a cycle may lack. */
type Coarseness = Omit<DynamicGauge['sampling'], 'missedAmplitude'> & { loss: number };

/** Kept peaks do not show how they were sampled, so each cycle that the rig ran is taken as a sine. */
function coarsenessOfPeaks({ endurance, sampleRate, duration, marks }: DynamicRun, gauge: DynamicGauge): Coarseness {
  const cycles = endurance ? endurance.cycles - endurance.cyclesBefore : 0;
  const recorded = (duration ?? 0) - sum(marks, (mark) => mark.duration);
  const samplesPerCycle = sampleRate && cycles > 0 && recorded > 0 ? (sampleRate * recorded) / cycles : null;
  const seen = Math.cos(Math.PI / Math.max(2.5, samplesPerCycle ?? Infinity));
  const rise = gauge.amplitude * (1 / seen - 1);
  return { samplesPerCycle, low: gauge.dynamic.min - rise, high: gauge.dynamic.max + rise, loss: 1 - seen };
}

function coarsenessOf(run: DynamicRun, gauge: DynamicGauge): Coarseness {
  if (run.keepsPeaks) return coarsenessOfPeaks(run, gauge);
  const { sampling, dynamic } = gauge;
  return { ...sampling, loss: Math.min(0.7, sampling.missedAmplitude / (Math.SQRT2 * dynamic.standardDeviation)) };
}

export function betweenSamples(evidence: Evidence, run: DynamicRun): Concern[] {
  const coarse = readingsOf(evidence, run).flatMap((reading, index) => {
    const gauge = run.gauges[index]!;
    const { samplesPerCycle, low, high, loss } = coarsenessOf(run, gauge);
    if (samplesPerCycle === null || samplesPerCycle >= ENOUGH_SAMPLES) return [];
    const { damage } = boundLike(evidence, reading, scaledAbout(gauge.meanStress, 1 / (1 - loss)));
    const stress = Math.max(
      sizeOf(gauge),
      sizeOf({ minStress: low + gauge.baseline, maxStress: high + gauge.baseline }),
    );
    return [{ gauge, samplesPerCycle, loss, bound: { run: run.name, gauge: gauge.name, stress, damage } }];
  });
  const worst = greatest(coarse, ({ gauge }) => gauge.amplitude);
  if (!worst) return [];
  const isWidest = worst.gauge === least(run.gauges, ({ amplitude }) => -amplitude);
  return [
    {
      code: 'sampling',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the fastest motion has about ${formatNumber(worst.samplesPerCycle, 2)} samples a cycle, so peaks fall between the samples.`,
      remedy: `Record at a sample rate that gives ${ENOUGH_SAMPLES} samples a cycle.`,
      period: worst.gauge.peakTime === null ? undefined : { start: worst.gauge.peakTime, end: worst.gauge.peakTime },
      bounds: coarse.map(({ bound }) => bound),
      isMinor: !isWidest || worst.loss < NOTABLE - 1,
    },
  ];
}

export function beforeProcessing(evidence: Evidence, run: DynamicRun): Concern[] {
  const changed = run.gauges.flatMap((gauge) => (gauge.asRecorded ? [{ gauge, ...gauge.asRecorded }] : []));
  if (changed.length === 0) return [];
  const { window, spikes, lowPass } = settingsOf(evidence, run).processing;
  const inUse = [
    window && 'the time window',
    spikes && 'spike removal',
    lowPass && 'the low-pass filter',
    evidence.fatigue?.settings.gate && 'the gate',
  ].filter((name) => typeof name === 'string');
  const stressRatio = max(changed, sizeOf)! / max(run.gauges, sizeOf)!;
  const damageRatio =
    (max(changed, ({ damage }) => damage) ?? 0) / (max(run.gauges, ({ damage }) => damage) ?? Infinity);
  const effects = [
    stressRatio > 1.001 && `the peak is ${formatNumber(100 * (stressRatio - 1), 2)} % higher`,
    damageRatio > 1.01 &&
      (damageRatio < Infinity
        ? `the damage is ${formatNumber(damageRatio, 3)} times as great`
        : 'there is far more damage'),
  ].filter((effect) => effect !== false);
  return [
    {
      code: 'processing',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, ${effects.join(' and ') || 'the figures differ'} without ${inUse.join(' and ')}.`,
      remedy: 'Make sure that only noise is taken out, or clear that setting.',
      settings: (window ?? spikes ?? lowPass) ? 'processing' : 'fatigue',
      bounds: changed.map((each) => ({
        run: run.name,
        gauge: each.gauge.name,
        stress: sizeOf(each),
        damage: each.damage ?? undefined,
      })),
      isMinor: !(stressRatio > NOTABLE || damageRatio > 1.5),
    },
  ];
}
