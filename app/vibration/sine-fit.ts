import { sum, variance } from 'd3-array';
import { Matrix, QrDecomposition } from 'ml-matrix';
import type { Trace } from './trace.ts';

/** e^(−decay t) (cosine cos ωt + sine sin ωt) + offset + drift t */
export interface SineFit {
  /** Hz. */
  frequency: number;
  /** 1/s. */
  decay: number;
  cosine: number;
  sine: number;
  offset: number;
  drift: number;
  /** The share of the trace's variance that the curve accounts for, from 0 to 1. */
  explained: number;
}

type Shape = Pick<SineFit, 'frequency' | 'decay'>;

function basisAt({ frequency, decay }: Shape, time: number): [number, number, number, number] {
  const [angle, envelope] = [2 * Math.PI * frequency * time, Math.exp(-decay * time)];
  return [envelope * Math.cos(angle), envelope * Math.sin(angle), 1, time];
}

export function fittedAt(fit: Omit<SineFit, 'explained'>, time: number): number {
  const [cosine, sine] = basisAt(fit, time);
  return fit.cosine * cosine + fit.sine * sine + fit.offset + fit.drift * time;
}

function leastSquares(rows: number[][], values: readonly number[]): number[] | undefined {
  if (rows.length === 0 || rows.length <= rows[0]!.length) return undefined;
  const decomposition = new QrDecomposition(new Matrix(rows));
  if (!decomposition.isFullRank()) return undefined;
  const solution = decomposition.solve(Matrix.columnVector([...values])).getColumn(0);
  return solution.every(Number.isFinite) ? solution : undefined;
}

/** The best curve of a given frequency and decay, which is a linear problem. Undefined when the trace is too short. */
export function fitAmplitudes({ times, values }: Trace, { frequency, decay }: Shape): SineFit | undefined {
  const solution = leastSquares(
    times.map((time) => basisAt({ frequency, decay }, time)),
    values,
  );
  const spread = variance(values);
  if (!solution || !spread) return undefined;
  const [cosine, sine, offset, drift] = solution as [number, number, number, number];
  const curve = { frequency, decay, cosine, sine, offset, drift };
  const misfit = sum(times, (time, index) => (values[index]! - fittedAt(curve, time)) ** 2);
  return { ...curve, explained: 1 - misfit / (spread * (values.length - 1)) };
}

/** One Gauss-Newton step in frequency, and in decay if that is free, halved until the fit improves. */
function improve(trace: Trace, fit: SineFit, decays: boolean): SineFit | undefined {
  const rows = trace.times.map((time) => {
    const basis = basisAt(fit, time);
    const byFrequency = 2 * Math.PI * time * (fit.sine * basis[0] - fit.cosine * basis[1]);
    const byDecay = -time * (fit.cosine * basis[0] + fit.sine * basis[1]);
    return decays ? [...basis, byFrequency, byDecay] : [...basis, byFrequency];
  });
  const [frequencyStep = 0, decayStep = 0] = leastSquares(rows, trace.values)?.slice(4) ?? [];
  for (let share = 1; share > 0.01; share /= 2) {
    const shape = { frequency: fit.frequency + share * frequencyStep, decay: fit.decay + share * decayStep };
    const next = shape.frequency > 0 ? fitAmplitudes(trace, shape) : undefined;
    if (next && next.explained > fit.explained) return next;
  }
  return undefined;
}

/** Least squares from a starting guess. A guess without decay stays a steady sine. */
export function fitSine(trace: Trace, guess: Shape): SineFit | undefined {
  let fit = fitAmplitudes(trace, guess);
  for (let step = 0; fit && step < 50; step++) {
    const next = improve(trace, fit, guess.decay !== 0);
    if (!next || next.explained - fit.explained < 1e-10) return next ?? fit;
    fit = next;
  }
  return fit;
}
