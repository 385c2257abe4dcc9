import { range } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { siUnits } from '#app/units/display-units.ts';
import { damageOfSignal } from '#app/fatigue/stress/each-cycle.ts';
import { KeptSamples } from '#app/fatigue/counting/kept-samples.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import { USUAL_RETAIN, type Reduction } from '#app/fatigue/settings.ts';

export interface PeakValleyDrive {
  gate: number;
  kept: KeptSamples;
  /** Of each channel: Σ amplitude^slope after, over before. */
  damageRetained: number[];
}

/** A channel, and its maximum less its minimum. */
export interface RangedChannel {
  samples: Samples;
  span: number;
}

export const DRIVE_CAUTION =
  'A drive loses time and frequency content. It suits a slow rig, and not dampers, rubber or air springs.';

/** From 25 % down to 1 %. */
const TRIAL_GATES = range(25, 0, -1).map((percent) => percent / 100);

/** Keeps each peak and valley from which the signal moves back by `height` or more. A missing sample is passed over. */
function keepExtremes(samples: Samples, height: number, kept: KeptSamples): void {
  let [lowest, highest, lowestAt, highestAt, index] = [Infinity, -Infinity, 0, 0, 0];
  let awaited: 'either' | 'peak' | 'valley' = 'either';
  for (const block of blocksOf(samples)) {
    for (let offset = 0; offset < block.length; offset++, index++) {
      const sample = block[offset]!;
      if (!Number.isFinite(sample)) continue;
      if (awaited !== 'peak' && sample > lowest && sample - lowest >= height) {
        kept.add(lowestAt);
        awaited = 'peak';
        highest = -Infinity;
      } else if (awaited !== 'valley' && sample < highest && highest - sample >= height) {
        kept.add(highestAt);
        awaited = 'valley';
        lowest = Infinity;
      }
      if (sample < lowest) {
        lowest = sample;
        lowestAt = index;
      }
      if (sample > highest) {
        highest = sample;
        highestAt = index;
      }
    }
  }
  if (awaited !== 'either') kept.add(awaited === 'peak' ? highestAt : lowestAt);
}

/** The extremes of every channel, and the first and last samples: cut to these, the channels stay in phase. */
export function keptAtGate(channels: readonly RangedChannel[], gate: number): KeptSamples {
  const { length } = channels[0]!.samples;
  const kept = new KeptSamples(length);
  kept.add(0);
  kept.add(length - 1);
  for (const { samples, span } of channels) keepExtremes(samples, gate * span, kept);
  return kept;
}

/** Cuts channels of one length down to their larger peaks and valleys. */
export function peakValleyDrive(
  channels: readonly RangedChannel[],
  slope: number,
  { gate, retain = USUAL_RETAIN }: Reduction,
  progress: (fraction: number) => void = () => undefined,
): PeakValleyDrive | Problem {
  // Amplitudes are taken relative to the span, so that no power of them overflows.
  const pseudoDamage = (samples: Samples, span: number): number =>
    damageOfSignal(samples, { residue: 'repeat' }, (amplitude) => (amplitude / span) ** slope);
  const before = channels.map(({ samples, span }) => pseudoDamage(samples, span));
  const gates = gate === undefined ? TRIAL_GATES : [gate];
  for (const [tried, trial] of gates.entries()) {
    const kept = keptAtGate(channels, trial);
    const damageRetained = channels.map(({ samples, span }, index) =>
      span > 0 ? pseudoDamage(kept.of(samples), span) / before[index]! : 1,
    );
    if (gate !== undefined || damageRetained.every((share) => share >= retain - 1e-12))
      return { gate: trial, kept, damageRetained };
    progress((tried + 1) / gates.length);
  }
  return {
    problem: `No gate from 1 to 25 % retains ${siUnits.formatInput(retain, 'percent')} of the damage in every channel. Retain less, or give a smaller gate.`,
  };
}
