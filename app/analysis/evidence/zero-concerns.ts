import { greatest } from 'd3-array';
import { peakOf } from '#app/analysis/leaf-figures.ts';
import type { RestRun, StressRun } from '#app/analysis/result.ts';
import { takesLayoutBaselines } from '#app/campaign/layout-baselines.ts';
import { zeroStateNames } from '#app/campaign/run.ts';
import { listed } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { boundLike, unbounded, worstBound } from './bounds.ts';
import type { Bound, Concern } from './concern.ts';
import {
  type Evidence,
  faceSign,
  inRun,
  type Reading,
  readingsOf,
  settingsOf,
  sizeOf,
  stressRunsOf,
} from './evidence.ts';

/** Pa. A baseline below this was meant in another unit, and written without it. */
const LEAST_BASELINE = 1e5;

const swingOf = ({ measured }: Reading): number => measured.maxStress - measured.minStress;

function sourceOf(evidence: Evidence, run: StressRun): StressRun | undefined {
  return stressRunsOf(evidence).find(({ name }) => name === settingsOf(evidence, run).baseline.run);
}

/** The readings whose stress at zero is not known. */
function withoutZero(evidence: Evidence, run: StressRun): Reading[] {
  const readings = readingsOf(evidence, run);
  const source = sourceOf(evidence, run);
  if (!source)
    return run.zeroState === 'free'
      ? []
      : readings.filter(({ measured }) => Math.abs(measured.baseline) < LEAST_BASELINE);
  const lacking = withoutZero(evidence, source);
  return readings.filter(({ gauge }) => lacking.some((other) => other.gauge === gauge));
}

/** An unknown level changes the damage only through a mean-stress rule. */
function atAnyLevel({ fatigue }: Evidence, { run, gauge }: Reading): Bound {
  return { ...unbounded(run, gauge), ...(fatigue?.settings.meanStress === 'none' && { damage: undefined }) };
}

function describeUnknown(evidence: Evidence, run: StressRun, lacking: readonly Reading[]): string {
  const which =
    lacking.length === run.gauges.length
      ? 'the gauges have'
      : `gauge ${listed(lacking.map(({ gauge }) => gauge.name))} has`;
  const source = sourceOf(evidence, run);
  if (source) return `${which} the baseline of run "${source.name}", whose own zero is not known`;
  if (lacking.some(({ measured }) => measured.baseline !== 0))
    return `${which} a baseline of next to nothing. A bare number is in Pa, so its unit may be missing`;
  if (!run.zeroState) return `${which} no baseline, and it is not stated how the gauges were zeroed`;
  return `${which} no baseline, although the zero was taken under load (${zeroStateNames[run.zeroState].toLowerCase()})`;
}

/** Gauges move together, so one that has a baseline gives that of another in proportion to their swings. */
function unknownZero(evidence: Evidence, run: StressRun): Concern[] {
  const lacking = withoutZero(evidence, run);
  if (lacking.length === 0) return [];
  const known = greatest(
    readingsOf(evidence, run).filter(({ gauge }) => !lacking.some((other) => other.gauge === gauge)),
    swingOf,
  );
  const boundOf = (reading: Reading): Bound => {
    if (!known || run.kind === 'rest' || swingOf(known) === 0) return atAnyLevel(evidence, reading);
    const offset =
      (1.1 * faceSign(reading.gauge) * Math.abs(known.measured.baseline) * swingOf(reading)) / swingOf(known);
    return boundLike(evidence, reading, { gain: 1, offset });
  };
  return [
    {
      code: 'zero',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, ${describeUnknown(evidence, run, lacking)}. The total stress is not known.`,
      remedy: 'State that they were zeroed on the free spring, or give their baselines.',
      settings: 'run',
      bounds: lacking.map(boundOf),
      isMinor:
        !run.zeroState &&
        lacking.every(({ measured }) => measured.baseline === 0) &&
        (evidence.fatigue?.settings.meanStress ?? 'none') === 'none',
    },
  ];
}

/** With a load channel that never comes near zero, the line of stress on load shows what the gauges lack at no load. */
function zeroUnderLoad(evidence: Evidence, run: StressRun): Concern[] {
  const load = run.transducers.find(({ role }) => role === 'load');
  if (!load || run.kind === 'rest' || load.min * load.max <= 0 || load.min === load.max) return [];
  const preload = Math.min(Math.abs(load.min), Math.abs(load.max)) / (load.max - load.min);
  const readings = readingsOf(evidence, run);
  const lackOf = (reading: Reading): number => (1 + preload) * swingOf(reading) - sizeOf(reading.measured);
  const widest = greatest(readings, swingOf);
  if (!widest || lackOf(widest) < Math.max(0.5 * preload, 0.03) * swingOf(widest)) return [];
  return [
    {
      code: 'zero',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the gauges read too little at the lowest load: they seem to have been zeroed at a preload.`,
      remedy: 'Give their stresses at that preload as baselines.',
      settings: 'run',
      bounds: readings.map((reading) =>
        boundLike(evidence, reading, {
          gain: 1,
          offset: Math.sign(peakOf(reading.measured)) * Math.max(0, lackOf(reading)),
        }),
      ),
    },
  ];
}

function changedZero(evidence: Evidence, run: StressRun): Concern[] {
  const mark = run.marks.find(({ kind, time }) => kind === 'zero' && time < run.start + (run.duration ?? Infinity));
  if (!mark || run.gauges.length === 0) return [];
  return [
    {
      code: 'zero-changed',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the instrument's zero may have changed at ${formatPlain(mark.time)} s.`,
      remedy: 'End the time window before that, or repeat the run.',
      settings: 'processing',
      period: { start: mark.time, end: mark.time },
      bounds: readingsOf(evidence, run).map((reading) => atAnyLevel(evidence, reading)),
    },
  ];
}

/** The level of a spring at rest stays within this share of itself, or this many Pa. */
const RESTLESS = { share: 0.03, stress: 3e6 };

function restless(evidence: Evidence, run: RestRun): Concern[] {
  const moving = run.gauges.filter(
    ({ levels: [low, high], meanStress }) =>
      high - low > Math.max(RESTLESS.stress, RESTLESS.share * Math.abs(meanStress)),
  );
  if (moving.length === 0) return [];
  const dependsOnIt = (other: StressRun | undefined): boolean =>
    other !== undefined && (other === run || dependsOnIt(sourceOf(evidence, other)));
  const readings = stressRunsOf(evidence)
    .filter((other) => other !== run && dependsOnIt(other))
    .flatMap((other) => readingsOf(evidence, other));
  return [
    {
      code: 'not-at-rest',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, the spring is not at rest: the level of gauge ${listed(moving.map(({ name }) => name))} moves, so its mean is no baseline.`,
      remedy: 'Set the time window to the steady part.',
      settings: 'processing',
      bounds: moving.flatMap(({ name, minStress, maxStress, meanStress }) =>
        readings
          .filter(({ gauge }) => gauge.name === name)
          .map((reading) =>
            worstBound(
              [minStress, maxStress].map((level) =>
                boundLike(evidence, reading, { gain: 1, offset: level - meanStress }),
              ),
            ),
          ),
      ),
    },
  ];
}

/** Total stress needs a known zero: the free spring, or a baseline. */
export function zeroConcerns(evidence: Evidence, run: StressRun): Concern[] {
  const [unknown, underLoad] = [unknownZero(evidence, run), zeroUnderLoad(evidence, run)];
  return [
    ...(unknown.length > 0 ? unknown : underLoad),
    ...changedZero(evidence, run),
    ...(run.kind === 'rest' ? restless(evidence, run) : []),
  ];
}

/** Baselines that no run takes were typed for something, such as the stress of assembly. */
export function unusedBaselines(evidence: Evidence): Concern[] {
  const { test } = evidence;
  const asking = stressRunsOf(evidence).filter((run) => settingsOf(evidence, run).baseline.from === 'gauges');
  if (test.runs.some((run) => takesLayoutBaselines(test, run))) return [];
  const readings = asking.flatMap((run) => readingsOf(evidence, run)).filter(({ gauge }) => gauge.baseline !== 0);
  if (readings.length === 0) return [];
  return [
    {
      code: 'unused-baselines',
      run: null,
      gauge: null,
      seen: 'The gauge layout has baselines, but no run was zeroed in the state that they belong to.',
      remedy: 'Say which state they belong to, or clear them. Stresses of assembly belong to the free spring.',
      settings: 'run',
      bounds: readings.map((reading) => boundLike(evidence, reading, { gain: 1, offset: reading.gauge.baseline })),
    },
  ];
}
