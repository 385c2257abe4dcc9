import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { rosetteState, type Elasticity, type PrincipalState, type Rosette } from '#app/gauges/rosette.ts';
import { blocksOf, shifted } from '#app/recordings/samples.ts';
import type { StepContext } from './step.ts';

interface RosetteInput {
  rosette: Rosette;
  /** In the order of the rosette's gauges. */
  grids: { plan: ChannelPlan; baseline: number }[];
  elasticity: Elasticity;
}

/**
 * The square of the von Mises stress is a quadratic form in the three readings. Its coefficients are found from six
 * trial readings, so that the search through a long run needs no trigonometry.
 */
function vonMisesSquared({ rosette, elasticity }: RosetteInput): (a: number, b: number, c: number) => number {
  const at = (...readings: number[]): number => rosetteState(rosette, readings, elasticity).vonMisesStress ** 2;
  const [aa, bb, cc] = [at(1, 0, 0), at(0, 1, 0), at(0, 0, 1)];
  const [ab, ac, bc] = [at(1, 1, 0) - aa - bb, at(1, 0, 1) - aa - cc, at(0, 1, 1) - bb - cc];
  return (a, b, c) => a * (aa * a + ab * b + ac * c) + b * (bb * b + bc * c) + cc * c * c;
}

/** The mean of the two principal stresses is linear in the readings. */
function meanPrincipal({ rosette, elasticity }: RosetteInput): (a: number, b: number, c: number) => number {
  const [ofA, ofB, ofC] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((readings) => {
    const { maxStress, minStress } = rosetteState(rosette, readings, elasticity);
    return (maxStress + minStress) / 2;
  });
  return (a, b, c) => ofA! * a + ofB! * b + ofC! * c;
}

/** The principal total stresses at the moment of the greatest von Mises stress; null if the grids never read together. */
export function followRosette(
  input: RosetteInput,
  context: StepContext,
): (PrincipalState & { peakStress: number }) | null {
  const { rosette, grids, elasticity } = input;
  const channels = grids.map(({ plan }) => openChannel(context.recording(plan.recordingId), plan));
  const [first, ...others] = aligned(channels).samples.map((samples, index) =>
    shifted(samples, grids[index]!.baseline),
  );
  const severity = vonMisesSquared(input);
  const centreOf = meanPrincipal(input);
  let [start, worst, peakStress] = [0, -Infinity, 0];
  let readings: number[] | undefined;
  for (const a of blocksOf(first!)) {
    const [b, c] = others.map((samples) => samples.read(start, a.length));
    for (let index = 0; index < a.length; index++) {
      const value = severity(a[index]!, b![index]!, c![index]!);
      if (value > worst) [worst, readings] = [value, [a[index]!, b![index]!, c![index]!]];
      // With principal stresses m ± r, the square of the von Mises stress is m² + 3r².
      const centre = centreOf(a[index]!, b![index]!, c![index]!);
      const size = Math.abs(centre) + Math.sqrt(Math.max(0, value - centre * centre) / 3);
      if (size > Math.abs(peakStress)) peakStress = centre < 0 ? -size : size;
    }
    start += a.length;
  }
  return readings ? { ...rosetteState(rosette, readings, elasticity), peakStress } : null;
}
