import { sum } from 'd3-array';
import { Matrix, solve } from 'ml-matrix';
import type { Line } from '#app/numeric/line-fit.ts';
import { logNormalSurvival, normalHazard } from '#app/numeric/normal.ts';

export interface Observation {
  x: number;
  y: number;
  /** The true value is somewhere above y. */
  censored: boolean;
}

export interface ScatteredLine extends Line {
  deviation: number;
}

/** Intercept, slope and 1, each over the deviation. In these terms (Olsen's) the log-likelihood is concave. */
type Scaled = readonly [number, number, number];

const MOST_STEPS = 200;

const standardised = ({ x, y }: Observation, [intercept, slope, precision]: Scaled): number =>
  precision * y - intercept - slope * x;

function logLikelihood(observations: readonly Observation[], at: Scaled): number {
  if (!(at[2] > 0)) return -Infinity;
  return sum(observations, (observation) => {
    const z = standardised(observation, at);
    return observation.censored ? logNormalSurvival(z) : Math.log(at[2]) - (z * z) / 2;
  });
}

/** Newton's step, and twice the rise in log-likelihood that it promises. */
function newtonStep(observations: readonly Observation[], at: Scaled): { step: number[]; promise: number } {
  const gradient = Matrix.zeros(3, 1);
  const information = Matrix.zeros(3, 3);
  for (const observation of observations) {
    const z = standardised(observation, at);
    const direction = Matrix.columnVector([-1, -observation.x, observation.y]);
    const pull = observation.censored ? normalHazard(z) : z;
    gradient.sub(Matrix.mul(direction, pull));
    information.add(direction.mmul(direction.transpose()).mul(observation.censored ? pull * (pull - z) : 1));
  }
  const exact = observations.filter(({ censored }) => !censored).length;
  gradient.set(2, 0, gradient.get(2, 0) + exact / at[2]);
  information.set(2, 2, information.get(2, 2) + exact / at[2] ** 2);
  const step = solve(information, gradient);
  return { step: step.to1DArray(), promise: step.dot(gradient) };
}

/** The line with normal scatter of greatest likelihood, by damped Newton steps. Undefined if they do not settle. */
export function fitCensoredLine(observations: readonly Observation[], start: ScatteredLine): ScatteredLine | undefined {
  // Working on what the starting line leaves keeps the equations well scaled however small the scatter is.
  const residuals = observations.map(({ x, y, censored }) => ({
    x,
    y: (y - start.intercept - start.slope * x) / start.deviation,
    censored,
  }));
  let at: Scaled = [0, 0, 1];
  for (let count = 0; count < MOST_STEPS; count++) {
    const { step, promise } = newtonStep(residuals, at);
    const moved = (share: number): Scaled => [
      at[0] + share * step[0]!,
      at[1] + share * step[1]!,
      at[2] + share * step[2]!,
    ];
    if (promise < 1e-10) {
      const [intercept, slope, precision] = moved(1);
      const deviation = start.deviation / precision;
      return { intercept: start.intercept + intercept * deviation, slope: start.slope + slope * deviation, deviation };
    }
    const before = logLikelihood(residuals, at);
    let share = 1;
    while (share > 1e-12 && logLikelihood(residuals, moved(share)) < before) share /= 2;
    at = moved(share);
  }
  return undefined;
}
