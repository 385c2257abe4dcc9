// How often the bounds of life data hold, on generated tests whose truth is known. Run this file for the manual's table.
import { calibratedBounds, calibratedShapeBounds } from '#app/life/calibrated-bounds.ts';
import { designLife, designLine } from '#app/life/design-line.ts';
import { fitSnCurve } from '#app/life/sn-fit.ts';
import { assuredLimit, fitStrengthScatter } from '#app/life/strength-scatter.ts';
import { fitWeibull } from '#app/life/weibull.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';

/** The share of trials in which each claim holds. A trial that gives no fit makes no claim. */
function sharesHeld(trials, trial) {
  const random = seededRandom(2024);
  const outcomes = [];
  while (outcomes.length < trials) {
    const outcome = trial(random);
    if (outcome) outcomes.push(outcome);
  }
  return Object.fromEntries(
    Object.keys(outcomes[0]).map((claim) => [claim, outcomes.filter((outcome) => outcome[claim]).length / trials]),
  );
}

/** Weibull lives of shape 3. With run-outs, the test stops at the life that 40 % reach. */
export function b10Coverage(specimens, hasRunouts, trials) {
  const lifeOf = (surviving) => (-Math.log(surviving)) ** (1 / 3);
  const stop = hasRunouts ? lifeOf(0.4) : Infinity;
  return sharesHeld(trials, (random) => {
    const all = Array.from({ length: specimens }, () => lifeOf(1 - random.uniform()));
    const lives = {
      failures: all.filter((life) => life < stop),
      runouts: all.filter((life) => life >= stop).fill(stop),
    };
    const fit = fitWeibull(lives, 0.9);
    if (fit.problem) return undefined;
    const [shapeBounds, scaleBounds] = [
      calibratedShapeBounds(lives, fit),
      calibratedBounds(lives, fit, 1 - 1 / Math.E),
    ];
    return {
      b10: calibratedBounds(lives, fit, 0.1)[0] <= lifeOf(0.9),
      scale: scaleBounds[0] <= 1,
      shape: shapeBounds[0] <= 3,
    };
  });
}

/** Slope 5 and scatter 0.2 at three levels. With run-outs, the test stops at the median life of the lowest. */
export function designCoverage(specimens, hasRunouts, trials, method) {
  const median = (level) => 1e6 * (400 / level) ** 5;
  const stop = hasRunouts ? 1e6 : Infinity;
  return sharesHeld(trials, (random) => {
    const points = Array.from({ length: specimens }, (_, index) => {
      const level = [400, 500, 450][index % 3];
      const life = median(level) * 10 ** (0.2 * random.normal());
      return { level, cycles: Math.min(life, stop), runout: life > stop };
    });
    const fit = fitSnCurve(points, method);
    if (fit.problem) return undefined;
    const line = designLine(points, fit, { survival: 0.9, confidence: 0.95 });
    const holdsAt = (level) => designLife(fit, line, level) <= median(level) * 10 ** (-1.2815516 * 0.2);
    return { lowest: holdsAt(fit.lowestLevel), highest: holdsAt(fit.highestLevel) };
  });
}

/** A staircase in steps of about one deviation, on strengths with a median of 400 and a scatter of 0.02 in log₁₀. */
export function kneeCoverage(specimens, trials) {
  return sharesHeld(trials, (random) => {
    let next = 420;
    const points = Array.from({ length: specimens }, () => {
      const point = { level: next, cycles: 1e6, runout: 400 * 10 ** (0.02 * random.normal()) > next };
      next += point.runout ? 20 : -20;
      return point;
    });
    const fit = fitStrengthScatter(points);
    const knee = !fit.problem && assuredLimit(points, fit, { survival: 0.9, confidence: 0.95 });
    return knee && { knee: knee <= 400 * 10 ** (-1.2815516 * 0.02) };
  });
}

export const simulatedTests = [3, 5, 10].flatMap((specimens) =>
  [false, true].map((hasRunouts) => [specimens, hasRunouts]),
);

if (import.meta.main) {
  console.table([10, 20, 40].map((specimens) => ({ specimens, ...kneeCoverage(specimens, 1000) })));
  const worst = (shares) => Math.min(...Object.values(shares));
  console.table(
    simulatedTests.map(([specimens, hasRunouts]) => ({
      specimens,
      hasRunouts,
      ...b10Coverage(specimens, hasRunouts, 10_000),
      likelihood: worst(designCoverage(specimens, hasRunouts, 10_000, 'likelihood')),
      leastSquares: worst(designCoverage(specimens, hasRunouts, 10_000, 'least-squares')),
    })),
  );
}
