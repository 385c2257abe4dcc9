import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { fitAmplitudes, fitSine, type SineFit } from './sine-fit.ts';
import { steadyStretches, type Stretch } from './steady-stretches.ts';
import { averagingGain, dominantPeriod, readTrace, strideFor, type Trace } from './trace.ts';

/** The complex stiffness at one amplitude and frequency. */
export interface SinePoint {
  frequency: number;
  amplitude: number;
  forceAmplitude: number;
  /** The real part, N/m. */
  stiffness: number;
  /** The imaginary part over the real. */
  lossFactor: number;
  /** By which the force leads the displacement. */
  phase: number;
  /** J, the area of the loop. */
  energyPerCycle: number;
  /** Where the fitted cycles begin, in seconds from the first sample. */
  startTime: number;
  cycles: number;
  /** The lesser of the shares of variance that a sine accounts for in force and in displacement. */
  explained: number;
  /** The last cycles as measured, and the fitted ellipse, both about their means. */
  loop: Loop;
  ellipse: Loop;
}

export interface Loop {
  displacements: number[];
  forces: number[];
}

export interface SineTest {
  /** One for each steady step, in the order of the record. */
  points: SinePoint[];
  warnings: string[];
}

const MOST_STEPS = 500;
const MOST_CYCLES = 100;
const LOOP_CYCLES = 3;
const WHOLE_RECORD_LENGTH = 2 ** 18;

interface Channels {
  force: Samples;
  displacement: Samples;
  sampleRate: number;
}

function loopOf(motion: Trace, load: Trace, x: SineFit, f: SineFit): Loop {
  const from = motion.times.at(-1)! - LOOP_CYCLES / x.frequency;
  const forces = new Map(load.times.map((time, index) => [time, load.values[index]!]));
  const kept = motion.times.flatMap((time, index) => (time >= from && forces.has(time) ? [{ time, index }] : []));
  return {
    displacements: kept.map(({ time, index }) => motion.values[index]! - x.offset - x.drift * time),
    forces: kept.map(({ time }) => forces.get(time)! - f.offset - f.drift * time),
  };
}

function ellipseOf(amplitude: number, forceAmplitude: number, phase: number): Loop {
  const angles = Array.from({ length: 49 }, (_, index) => (2 * Math.PI * index) / 48);
  return {
    displacements: angles.map((angle) => amplitude * Math.cos(angle)),
    forces: angles.map((angle) => forceAmplitude * Math.cos(angle + phase)),
  };
}

/** Fits the last whole cycles of a stretch, over which harmonics of the force do not leak into its fundamental. */
function measureStep({ force, displacement, sampleRate }: Channels, stretch: Stretch): SinePoint | undefined {
  const [end, stride] = [Math.round(stretch.end), strideFor(stretch.period)];
  const earliest = Math.max(0, Math.round(Math.max(stretch.start, end - MOST_CYCLES * stretch.period)));
  const guess = { frequency: sampleRate / stretch.period, decay: 0 };
  const shape = fitSine(readTrace(displacement, earliest, end, stride, sampleRate), guess);
  if (!shape) return undefined;
  const period = sampleRate / shape.frequency;
  const cycles = Math.floor((end - earliest) / period + 0.05);
  const start = Math.max(earliest, Math.round(end - cycles * period));
  const [motion, load] = [displacement, force].map((samples) => readTrace(samples, start, end, stride, sampleRate));
  const [x, f] = [fitAmplitudes(motion!, shape), fitAmplitudes(load!, shape)];
  if (!x || !f || x.explained < 0.5) return undefined;
  const gain = averagingGain(stride, period);
  const [amplitude, forceAmplitude] = [Math.hypot(x.cosine, x.sine) / gain, Math.hypot(f.cosine, f.sine) / gain];
  const phase = Math.atan2(f.cosine * x.sine - f.sine * x.cosine, f.cosine * x.cosine + f.sine * x.sine);
  return {
    frequency: shape.frequency,
    amplitude,
    forceAmplitude,
    stiffness: (forceAmplitude / amplitude) * Math.cos(phase),
    lossFactor: Math.tan(phase),
    phase,
    energyPerCycle: Math.PI * amplitude * forceAmplitude * Math.sin(phase),
    startTime: start / sampleRate,
    cycles,
    explained: Math.min(x.explained, f.explained),
    loop: loopOf(motion!, load!, x, f),
    ellipse: ellipseOf(amplitude, forceAmplitude, phase),
  };
}

const isSameStep = (a: SinePoint, b: SinePoint): boolean =>
  Math.abs(a.frequency / b.frequency - 1) < 0.01 && Math.abs(a.amplitude / b.amplitude - 1) < 0.05;

/** A glitch or a gap can split one step in two. The longer part then stands for it. */
function steppedPoints(channels: Channels): SinePoint[] {
  const points: SinePoint[] = [];
  for (const stretch of steadyStretches(channels.displacement)) {
    const [point, last] = [measureStep(channels, stretch), points.at(-1)];
    if (!point) continue;
    if (!last || !isSameStep(last, point)) points.push(point);
    else if (point.cycles > last.cycles) points[points.length - 1] = point;
    if (points.length > MOST_STEPS) {
      throw new UserError(
        `The displacement has more than ${MOST_STEPS} steps of amplitude or frequency. Choose a shorter time window`,
        'limit',
      );
    }
  }
  return points;
}

/** For a record that is too short or too noisy to show its cycles one by one. */
function wholeRecordPoint(channels: Channels): SinePoint | undefined {
  const values = channels.displacement.read(0, WHOLE_RECORD_LENGTH);
  const period = dominantPeriod(values);
  return period === undefined ? undefined : measureStep(channels, { start: 0, end: values.length, period, range: 0 });
}

function warningsFor(points: readonly SinePoint[]): string[] {
  const doubts: [(point: SinePoint) => boolean, string][] = [
    [
      ({ stiffness }) => stiffness <= 0,
      'the force opposes the displacement. Reverse the polarity of one channel, unless a moving mass is past its resonance.',
    ],
    [
      ({ stiffness, lossFactor }) => stiffness > 0 && lossFactor < -0.002,
      'the force lags the displacement, which no passive spring does. Check for a delay or a filter on one channel only.',
    ],
    [
      ({ explained }) => explained < 0.9,
      'the signals are noisy or far from sines. The figures are those of the fundamental.',
    ],
  ];
  return doubts.flatMap(([applies, doubt]) => {
    const count = points.filter(applies).length;
    return count === 0
      ? []
      : [`In ${points.length === 1 ? 'this record' : `${count} of ${points.length} steps`} ${doubt}`];
  });
}

/** Complex stiffness from force and displacement in SI, sampled together, for one sine or a series of steady steps. */
export function analyseSineTest(force: Samples, displacement: Samples, sampleRate: number): SineTest {
  if (force.length !== displacement.length) {
    throw new UserError(
      'The force and displacement channels differ in length. A sine test needs them sampled together',
    );
  }
  const channels = { force, displacement, sampleRate };
  const stepped = steppedPoints(channels);
  const whole = stepped.length <= 1 ? wholeRecordPoint(channels) : undefined;
  const useWhole =
    whole && whole.explained >= (stepped[0]?.explained ?? 0) - 0.01 && whole.cycles > (stepped[0]?.cycles ?? 0);
  const points = useWhole ? [whole] : stepped;
  if (points.length === 0) {
    throw new UserError(
      'No steady sine was found in the force and displacement. Check both channels, and record three cycles or more at each step',
    );
  }
  return { points, warnings: warningsFor(points) };
}
