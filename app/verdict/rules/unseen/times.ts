import { greatest, sum } from 'd3-array';
import { sizeOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import { valueAtLoad } from '#app/analysis/static/load-response.ts';
import type { FaultOf } from '#app/gauges/health/fault.ts';
import { margins } from '#app/margins/margins.ts';
import type { Sampling } from '#app/signals/between-samples.ts';
import { boundLike, boundUnseen, isSteady, scaledAbout, unbounded, worstBound } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, type Finding } from '#app/verdict/finding.ts';
import { boundsByWitnesses, standIn } from '#app/verdict/stand-in.ts';

// Rule 6. What was not seen needs a bound: the moments for which there is no sample.

type Driven = Reading<DynamicRun>;

/** A typical rate is known to about this share, so a shortfall of samples below it shows no gap. */
const RATE_PRECISION = 0.01;

function markedGaps({ marks, parts }: DynamicRun): DynamicRun['marks'] {
  return marks.filter(
    ({ kind, time }) => kind === 'gap' && parts.some(({ start, end }) => time >= start && time < end),
  );
}

/** Samples that have no place in the recording: its times jump, it ends early, or it marks a gap. */
function absentSamples({ run, measured: { samples, missing, sampling } }: Driven): number {
  const { duration, sampleRate, keepsPeaks } = run.result;
  if (!duration || !sampleRate) return 0;
  const marked = sum(markedGaps(run.result), (mark) => mark.duration) / duration;
  if (keepsPeaks || sampling.samplesPerCycle === null)
    return ((samples + missing) * marked) / Math.max(RATE_PRECISION, 1 - marked);
  const shortfall = duration * sampleRate - samples - missing;
  return Math.max(shortfall > RATE_PRECISION * samples ? shortfall : 0, marked * duration * sampleRate - missing);
}

/** A rig is often paused or unloaded. On a road, gauges that all freeze or lose their load show a logger that has stalled. */
function stallsOf(evidence: Evidence, run: RunEvidence<DynamicRun>): FaultOf<'still'>[] {
  const loaded = greatest(run.readings, ({ size }) => size);
  if (!loaded?.measured.health.witnesses.length || !evidence.roadRuns.includes(run)) return [];
  const { baseline, meanStress, amplitude } = loaded.measured;
  const isUnloaded = (level: number): boolean =>
    Math.abs(meanStress) > amplitude * margins.leastStanding &&
    Math.abs(level + baseline) < margins.faintStress * loaded.size;
  const stalls = run.readings.map((reading) =>
    reading.faults('still').filter(({ isFrozen, level }) => isFrozen || (reading === loaded && isUnloaded(level))),
  );
  return greatest(stalls, (own) => sum(own, ({ share }) => share))!;
}

const isOverRange = ({ measured }: Reading): boolean =>
  measured.overRange > 0 || Boolean('gaps' in measured && measured.gaps?.atPeak);

const lacksSamples = ({ measured }: Reading): boolean => !('missing' in measured) || measured.missing > 0;

/** Samples over range are counted by the recording. A run that lacks none leaves them to those that do. */
const isOfAnotherRun = (evidence: Evidence, reading: Reading): boolean =>
  !lacksSamples(reading) &&
  evidence
    .readingsOf(reading.gauge.name)
    .some((other) => other.run.result.data === reading.run.result.data && lacksSamples(other));

const sawAll = (reading: Reading): boolean =>
  reading.isReliable && !('gaps' in reading.measured && reading.measured.gaps?.inLongGaps);

/** Gaps that are neither over range nor dead, which are doubts of their own. */
const hasPlainGaps = (reading: Driven): boolean =>
  reading.measured.gaps !== null && !isOverRange(reading) && reading.faults('dead').length === 0;

/** Long gaps count as seen if a gauge of the same side can speak for them. */
function unseenSamples(evidence: Evidence, reading: Driven): number {
  const { run, gauge, measured } = reading;
  const isCovered = !hasPlainGaps(reading) || boundsByWitnesses(evidence, run, gauge, sawAll).length > 0;
  return absentSamples(reading) + (isCovered ? 0 : measured.gaps!.inLongGaps);
}

function gapOf(evidence: Evidence, run: RunEvidence<DynamicRun>): Finding<{ share: number }>[] {
  const stalls = stallsOf(evidence, run);
  const unseen = run.readings.flatMap((reading) => {
    const all = reading.measured.samples + reading.measured.missing + absentSamples(reading);
    const share = sum(stalls, (stall) => stall.share) + unseenSamples(evidence, reading) / all;
    return share > 0 ? { reading, share } : [];
  });
  const worst = greatest(unseen, ({ share }) => share);
  if (!worst) return [];
  const [mark] = markedGaps(run.result);
  const marked = mark && { start: mark.time, end: mark.time + (mark.duration ?? 0) };
  const period = worst.reading.measured.gaps?.longest ?? stalls[0]?.periods[0] ?? marked;
  const bounds = unseen.map(({ reading, share }) => boundUnseen(evidence, reading, share));
  return [{ run: run.name, facts: { share: worst.share }, period, bounds }];
}

/** `share` is null for a static gauge that has no reading at the highest load. */
type Missing = Finding<{ share: number | null }>;

const crestOf = ({ measured }: Driven): number => measured.amplitude / measured.dynamic.standardDeviation;

/** A few scattered samples hide little, unless a witness saw a sharp peak among them. */
function missingOf(evidence: Evidence, reading: Driven): Missing[] {
  const { run, gauge, measured, names } = reading;
  if (!hasPlainGaps(reading)) return [];
  const { samples, missing, gaps, damage } = measured;
  const [share, witnessed] = [missing / (samples + missing), boundsByWitnesses(evidence, run, gauge, sawAll)];
  if (gaps!.inLongGaps > 0 && witnessed.length === 0) return [];
  const closest = run.reading(measured.health.witnesses.find(({ isGauge }) => isGauge)?.name ?? '');
  const isSharper = closest && crestOf(closest) > (1 + margins.byModelElsewhere) * crestOf(reading);
  const hidesPeak = witnessed.length > 0 && (gaps!.inLongGaps > 0 || isSharper);
  const bound = hidesPeak
    ? worstBound(witnessed)
    : { ...names, damage: damage === null ? undefined : damage / (1 - share) };
  return [{ ...names, facts: { share }, period: gaps!.longest, bounds: [bound], isMinor: true }];
}

function missingAtPeakLoad({ staticRuns }: Evidence): Missing[] {
  return staticRuns.flatMap(({ readings, result: { peakLoad } }) =>
    readings.flatMap(({ names, isReliable, measured: { loading, unloading, intercept, stressPerLoad } }) => {
      if (!isReliable || (valueAtLoad(loading, peakLoad) ?? valueAtLoad(unloading, peakLoad)) !== null) return [];
      const stress = (1 + margins.byWitness) * Math.abs(intercept + stressPerLoad * peakLoad);
      return { ...names, facts: { share: null }, bounds: [{ ...names, stress }] };
    }),
  );
}

/** Nearer to half the sample rate than this many samples a cycle, a peak may be anywhere. */
const FEWEST_IN_CYCLE = 2.5;
const lossAt = (samplesPerCycle: number): number => 1 - Math.cos(Math.PI / Math.max(FEWEST_IN_CYCLE, samplesPerCycle));

/** The share of its amplitude that a typical cycle may lack. */
function lossOf({ missedAmplitude }: Sampling, { dynamic }: DynamicGauge): number {
  return Math.min(lossAt(0), missedAmplitude / (Math.SQRT2 * dynamic.standardDeviation));
}

/** Kept peaks do not show how they were sampled, so each cycle that the rig ran is taken as a sine. */
function samplesPerRigCycle({ endurance, sampleRate, duration, marks }: DynamicRun): number | null {
  const cycles = endurance ? endurance.cycles - endurance.cyclesBefore : 0;
  const recorded = (duration ?? 0) - sum(marks, (mark) => mark.duration);
  return sampleRate && cycles > 0 && recorded > 0 ? (sampleRate * recorded) / cycles : null;
}

function boundIfCoarse(evidence: Evidence, reading: Driven, loss: number): Bound {
  return boundLike(evidence, reading, scaledAbout(reading.measured.meanStress, 1 / (1 - loss)));
}

function samplingOf(
  evidence: Evidence,
  { name, result, readings }: RunEvidence<DynamicRun>,
): Finding<{ samplesPerCycle: number }>[] {
  const coarse = readings.flatMap((reading) => {
    const { sampling, baseline } = reading.measured;
    const samplesPerCycle = result.keepsPeaks ? samplesPerRigCycle(result) : sampling.samplesPerCycle;
    if (samplesPerCycle === null || samplesPerCycle >= margins.enoughSamples || reading.faults('repeating').length > 0)
      return [];
    const loss = result.keepsPeaks ? lossAt(samplesPerCycle) : lossOf(sampling, reading.measured);
    const bound = boundIfCoarse(evidence, reading, loss);
    // On a road, wheel hop is beyond a logger that is so slow.
    const isBlind =
      result.distance !== null && result.sampleRate! < margins.slowestLogger / 2 && !isSteady(reading.measured);
    if (isBlind && samplesPerCycle < margins.enoughSamples / 2)
      return { reading, samplesPerCycle, loss, bound: unbounded(reading.run, reading.gauge.name) };
    const bySines = sizeOf({ minStress: sampling.low + baseline, maxStress: sampling.high + baseline });
    return { reading, samplesPerCycle, loss, bound: result.keepsPeaks ? bound : { ...bound, stress: bySines } };
  });
  const worst = greatest(coarse, ({ reading }) => reading.measured.amplitude);
  if (!worst) return [];
  const { peakTime, amplitude } = worst.reading.measured;
  const isMinor = worst.loss < margins.worthNoting || result.gauges.some((gauge) => gauge.amplitude > amplitude);
  const period = peakTime === null ? undefined : { start: peakTime, end: peakTime };
  return [
    {
      run: name,
      facts: { samplesPerCycle: worst.samplesPerCycle },
      period,
      bounds: coarse.map(({ bound }) => bound),
      isMinor,
    },
  ];
}

export const unseenTimes = {
  'over-range': doubtKind(
    (evidence) =>
      evidence.readings
        .filter((reading) => isOverRange(reading) && !isOfAnotherRun(evidence, reading))
        .map(({ run, gauge, measured, names }) => {
          const gaps = 'gaps' in measured ? measured.gaps : null;
          const bounds = [standIn(evidence, run, gauge)];
          return { ...names, facts: { samples: measured.overRange }, period: gaps?.atPeak ?? gaps?.longest, bounds };
        }),
    { isGrave: true },
  ),

  missing: doubtKind((evidence) => [
    ...evidence.dynamicRuns.flatMap(({ readings }) => readings.flatMap((reading) => missingOf(evidence, reading))),
    ...missingAtPeakLoad(evidence),
  ]),

  gap: doubtKind((evidence) => evidence.dynamicRuns.flatMap((run) => gapOf(evidence, run))),

  sampling: doubtKind((evidence) => evidence.dynamicRuns.flatMap((run) => samplingOf(evidence, run))),

  /** The readings change less often than the sample rate says, so they are judged at the rate at which they do. */
  'repeated-readings': doubtKind((evidence) =>
    evidence.dynamicRuns.flatMap((run) =>
      run.readings.flatMap((reading) =>
        reading.faults('repeating').map(({ repeats, sampling }) => {
          const loss = sampling.samplesPerCycle === null ? 1 : lossOf(sampling, reading.measured);
          // Motion that is too fast for the readings may look slow in them.
          const isSlow = (run.result.sampleRate ?? 0) / repeats < margins.slowestLogger;
          const needed = !isSlow ? 2 * FEWEST_IN_CYCLE : run.result.distance ? Infinity : margins.enoughSamples;
          const isLost = (sampling.samplesPerCycle ?? 0) < needed;
          const bound = isLost ? unbounded(run, reading.gauge.name) : boundIfCoarse(evidence, reading, loss);
          return {
            ...reading.names,
            cause: 'logger',
            facts: { repeats },
            bounds: [bound],
            isMinor: !isLost && loss < margins.worthNoting,
          };
        }),
      ),
    ),
  ),
};
