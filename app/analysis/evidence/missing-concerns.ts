import { greatest, sum } from 'd3-array';
import type { DynamicGauge, DynamicRun, StressRun } from '#app/analysis/result.ts';
import { valueAtLoad } from '#app/analysis/static/load-response.ts';
import { counted } from '#app/text/words.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { boundLike, scaledAbout, unbounded } from './bounds.ts';
import type { Bound, Concern } from './concern.ts';
import { type Evidence, inRun, isTrusted, type Reading, readingsOf, sizeOf } from './evidence.ts';
import { boundByWitness, standIn } from './stand-in.ts';

/** Of a run of which more than this share is unseen, nothing can be said. */
const MOST_UNSEEN = 0.25;
/** The unseen road may do this many times the damage of the road that was seen. */
const ROUGHER = 3;
/** A sine reaches 1.41 times its standard deviation, and a road 3 or more. */
const STEADY_CREST = 1.6;
const SHARP_PEAK = 1.08;
/** A typical rate is known to about this share, so a shortfall of samples below it shows no gap. */
const RATE_DOUBT = 0.01;

function isSteady({ amplitude, dynamic }: DynamicGauge): boolean {
  return amplitude < STEADY_CREST * dynamic.standardDeviation;
}

/** For a share of a run that no gauge saw. On a road, the longer it is the greater the swing that it may hold. */
export function boundUnseen(evidence: Evidence, reading: Reading, share: number): Bound {
  const { run, gauge, measured } = reading;
  if (share > MOST_UNSEEN || !('dynamic' in measured)) return unbounded(run, gauge);
  const { stress } = boundLike(
    evidence,
    reading,
    scaledAbout(measured.meanStress, (isSteady(measured) ? 1 : 1.1) + 5 * share),
  );
  const damage =
    measured.damage === null
      ? undefined
      : measured.damage * (1 + ((isSteady(measured) ? 1 : ROUGHER) * share) / (1 - share));
  return { run: run.name, gauge: gauge.name, stress, damage };
}

/** Samples that have no place in the recording: its times jump, it ends early, or it marks a gap. */
function absentSamples(
  { duration, sampleRate, start, marks, keepsPeaks }: DynamicRun,
  { samples, missing, sampling }: DynamicGauge,
): number {
  if (!duration || !sampleRate) return 0;
  const inWindow = marks.filter(({ kind, time }) => kind === 'gap' && time >= start && time < start + duration);
  const marked = sum(inWindow, (mark) => mark.duration) / duration;
  if (keepsPeaks || sampling.samplesPerCycle === null)
    return ((samples + missing) * marked) / Math.max(RATE_DOUBT, 1 - marked);
  const shortfall = duration * sampleRate - samples - missing;
  return Math.max(shortfall > RATE_DOUBT * samples ? shortfall : 0, marked * duration * sampleRate - missing);
}

/** When every gauge holds one value and then goes on, the logger may have stalled. A rig is often paused, and a road is not. */
function frozenSamples(
  { gauges, sampleRate, start, duration, distance }: DynamicRun,
  { soundness: { hold, witnesses } }: DynamicGauge,
): number {
  if (!hold || distance === null || witnesses.length === 0 || !gauges.every(({ soundness }) => soundness.hold))
    return 0;
  const goesOn = duration === null || hold.end < start + 0.98 * duration;
  return goesOn ? (hold.end - hold.start) * (sampleRate ?? 1) : 0;
}

function overRangeConcerns(evidence: Evidence, { run, gauge, measured }: Reading): Concern[] {
  const { overRange } = measured.soundness;
  const gaps = 'gaps' in measured ? measured.gaps : null;
  if (overRange === 0 && !gaps?.atPeak) return [];
  return [
    {
      code: 'over-range',
      run: run.name,
      gauge: gauge.name,
      seen: `${inRun(run)}, gauge ${gauge.name} ${overRange > 0 ? `was over range for ${counted(overRange, 'sample')}` : 'has no samples at its peaks, as when it is over range'}.`,
      remedy: 'Its figures are lower bounds. Repeat the run with a wider range.',
      period: gaps?.atPeak ?? gaps?.longest,
      bounds: [standIn(evidence, run, gauge) ?? unbounded(run, gauge)],
    },
  ];
}

const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`;
const sawAll = (reading: Reading): boolean =>
  isTrusted(reading) && !('gaps' in reading.measured && reading.measured.gaps?.inLongGaps);

function gapConcerns(evidence: Evidence, run: DynamicRun): Concern[] {
  const concerns: Concern[] = [];
  const unseen: { reading: Reading; share: number; gauge: DynamicGauge }[] = [];
  readingsOf(evidence, run).forEach((reading, index) => {
    const gauge = run.gauges[index]!;
    const { samples, missing, gaps, soundness, damage, name } = gauge;
    const [absent, frozen] = [absentSamples(run, gauge), frozenSamples(run, gauge)];
    const isAccountedFor =
      soundness.overRange > 0 || gaps?.atPeak || soundness.faults.some(({ kind }) => kind === 'stuck');
    const witnessed = gaps && !isAccountedFor ? boundByWitness(evidence, run, reading.gauge, sawAll) : undefined;
    const isCovered = witnessed ?? (isAccountedFor && run.gauges.some((other) => !other.gaps?.inLongGaps));
    const lost = absent + frozen + (isCovered || gaps?.atPeak || soundness.overRange > 0 ? 0 : (gaps?.inLongGaps ?? 0));
    const share = missing / (samples + missing);
    if (lost > 0 && (absent + frozen > 0 || run.gauges.length > 1 || !isAccountedFor))
      unseen.push({ reading, gauge, share: lost / (samples + missing + absent) });
    else if (gaps && !isAccountedFor) {
      concerns.push({
        code: 'missing',
        run: run.name,
        gauge: name,
        seen: `${inRun(run)}, ${percent(share)} of the samples of gauge ${name} are missing.`,
        remedy: 'Repeat the run.',
        period: gaps.longest,
        // A few scattered samples hide little, unless a witness saw a sharp peak among them.
        bounds: [
          witnessed && (gaps.inLongGaps > 0 || witnessed.stress > SHARP_PEAK * sizeOf(gauge))
            ? witnessed
            : {
                run: run.name,
                gauge: name,
                stress: sizeOf(gauge),
                damage: damage === null ? undefined : damage / (1 - share),
              },
        ],
        isMinor: true,
      });
    }
  });
  const worst = greatest(unseen, ({ share }) => share);
  if (!worst) return concerns;
  const mark = run.marks.find(({ kind }) => kind === 'gap');
  return [
    ...concerns,
    {
      code: 'gap',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, a gap of ${percent(worst.share)} of the run was seen by no gauge. No peak or damage is counted there.`,
      remedy: 'Repeat the run, or set the time window and the distance to a part without a gap.',
      settings: 'processing',
      period:
        worst.gauge.gaps?.longest ??
        worst.gauge.soundness.hold ??
        (mark && { start: mark.time, end: mark.time + (mark.duration ?? 0) }),
      bounds: unseen.map(({ reading, share }) => boundUnseen(evidence, reading, share)),
    },
  ];
}

/** A static gauge with no reading at the highest load has not seen the highest stress. */
function unloadedConcerns(evidence: Evidence, reading: Reading): Concern[] {
  const { run, gauge } = reading;
  if (run.kind !== 'static' || !isTrusted(reading)) return [];
  const measured = run.gauges.find(({ name }) => name === gauge.name)!;
  if ((valueAtLoad(measured.loading, run.peakLoad) ?? valueAtLoad(measured.unloading, run.peakLoad)) !== null)
    return [];
  return [
    {
      code: 'missing',
      run: run.name,
      gauge: gauge.name,
      seen: `${inRun(run)}, gauge ${gauge.name} has no reading at the highest load.`,
      remedy: 'Repeat the run.',
      bounds: [
        {
          run: run.name,
          gauge: gauge.name,
          stress: 1.02 * Math.abs(measured.intercept + measured.stressPerLoad * run.peakLoad),
        },
      ],
    },
  ];
}

/** Asks where the missing samples are. */
export function missingConcerns(evidence: Evidence, run: StressRun): Concern[] {
  return [
    ...readingsOf(evidence, run).flatMap((reading) => [
      ...overRangeConcerns(evidence, reading),
      ...unloadedConcerns(evidence, reading),
    ]),
    ...(run.kind === 'dynamic' ? gapConcerns(evidence, run) : []),
  ];
}
