import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import type { Gauge } from './gauge.ts';
import { type Extreme, SignalSurvey } from './signal-survey.ts';

export type HealthState =
  'good' | 'open' | 'dead' | 'saturated' | 'pausing' | 'spiking' | 'implausible' | 'loose' | 'drifting';

export interface Health {
  state: HealthState;
  /** What was seen, as words to follow the gauge's name. Empty for a good channel. */
  reason: string;
  /** The samples over which a gauge that has moved stops changing. */
  hold?: SampleRange;
}

/** Pa. Meters report an overload as a number such as 9.9e37. */
const OVERLOAD = 1e20;

/** Pa. About 2.5 % strain in steel, and more than twice the strength of any spring steel. */
const IMPLAUSIBLE = 5e9;

/** A smooth peak enters a stretch of equal samples by a few steps of the converter at most. */
const ABRUPT_STEPS = 8;

/** Whether the signal, apart from `heldSamples`, changes from most samples to the next. */
function movesOtherwise({ holds, valid }: SignalSurvey, heldSamples: number): boolean {
  return valid - heldSamples >= 20 && holds > (valid - heldSamples) / 2;
}

/** A clipped peak is entered abruptly, or holds far more samples than the level next to it. Zero is a rest, not a rail. */
function isClipped(extreme: Extreme, survey: SignalSurvey): boolean {
  if (extreme.value === 0 || extreme.longestHold === 0) return false;
  const isAbrupt = extreme.steepestEntry > ABRUPT_STEPS * survey.resolution;
  if (isAbrupt) return movesOtherwise(survey, survey.high.count + survey.low.count);
  const isFine = survey.high.value + survey.low.value > 100 * survey.resolution;
  return isFine && extreme.longestHold >= 20 && extreme.count >= ABRUPT_STEPS * extreme.nextCount;
}

/** A rail that is touched for a sample or two at many peaks is reached far more often than the level next to it. */
function isTouchedOften({ value, visits, nextVisits }: Extreme, { high, low, resolution }: SignalSurvey): boolean {
  return value !== 0 && visits >= 5 && visits >= 5 * nextVisits && high.value + low.value > 300 * resolution;
}

function stopsMoving(survey: SignalSurvey): boolean {
  const { length, entry } = survey.longest;
  const isLong = length >= Math.max(100, survey.valid / 20);
  return isLong && entry > ABRUPT_STEPS * survey.resolution && movesOtherwise(survey, length);
}

/** A rest between blocks of load looks like a loose contact, so a gauge that moves on for long enough is kept. */
function isPause({ longest, valid }: SignalSurvey): boolean {
  return longest.length < valid / 2 && valid - longest.start - longest.length > valid / 20;
}

class Span {
  count = 0;
  private least = Infinity;
  private most = -Infinity;

  add(value: number): void {
    this.count++;
    if (value < this.least) this.least = value;
    if (value > this.most) this.most = value;
  }

  get width(): number {
    return this.most - this.least;
  }
}

/** In a static test readings are held on purpose, so a gauge is clipped only if it holds while the load moves on. */
function holdsUnderLoad(stress: Samples, load: Samples, { high, low, resolution, holds }: SignalSurvey): boolean {
  const [peak, count] = high.value >= low.value ? [high.value, high.count] : [-low.value, low.count];
  // A small signal from a coarse converter keeps each of its levels over a wide range of load.
  const isCoarse = high.value + low.value < 100 * resolution && holds > 50;
  if (count < 3 || isCoarse) return false;
  const [loads, loadsAtPeak] = [new Span(), new Span()];
  let start = 0;
  for (const block of blocksOf(stress)) {
    const forces = load.read(start, block.length);
    for (let index = 0; index < forces.length; index++) {
      if (Number.isNaN(forces[index]! + block[index]!)) continue;
      // A gauge that starts at its extreme is at rest there, as on a helper leaf before contact.
      if (loads.count === 0 && block[index] === peak) return false;
      loads.add(forces[index]!);
      if (block[index] === peak) loadsAtPeak.add(forces[index]!);
    }
    start += block.length;
  }
  return loadsAtPeak.width > 0.1 * loads.width;
}

/** Where only peaks are kept, every row is one sample wide and none lies next to the extremes. */
function dynamicFault(survey: SignalSurvey, keepsPeaks: boolean): Health | undefined {
  const { high, low, longest, valid } = survey;
  const clipped = [high, low].filter(
    (extreme) => isClipped(extreme, survey) || (!keepsPeaks && isTouchedOften(extreme, survey)),
  );
  const isAtRail = clipped.length > 0 && [high.value, -low.value].includes(longest.value);
  const hold = { start: longest.end - longest.length, end: longest.end };
  const stops = stopsMoving(survey) && !isAtRail;
  const stop = `stops changing ${Math.round((100 * longest.start) / valid)} % of the way through, for ${longest.length} samples`;
  if (stops && !isPause(survey)) return { state: 'dead', reason: stop, hold };
  if (clipped.length > 0) {
    const count = clipped.reduce((sum, extreme) => sum + extreme.count, 0);
    // A signal that is cut off comes back from the rail. One that ends there is an open circuit, or at rest.
    const endsThere = isAtRail && stopsMoving(survey) && longest.start + longest.length === valid;
    return {
      state: 'saturated',
      reason: `is clipped: ${count} samples sit at the end of its range`,
      ...(endsThere && { hold }),
    };
  }
  if (stops) return { state: 'pausing', reason: `${stop}, and then goes on`, hold };
  const spikes = survey.spikeHeights.filter((height) => height > 0.2 * (high.value + low.value)).length;
  if (spikes === 0 || keepsPeaks) return undefined;
  return { state: 'spiking', reason: `has ${spikes === 1 ? 'a spike' : `${spikes} spikes`}, one sample wide` };
}

/**
 * Judges a gauge from its calibrated stress, before any filter or spike removal. For a static run, give the load at the
 * same samples too.
 */
export function checkHealth(stress: Samples, load?: Samples, keepsPeaks = false): Health {
  const survey = new SignalSurvey();
  for (const block of blocksOf(stress)) survey.add(block);
  return healthOf(survey.finish(), keepsPeaks, load && (() => holdsUnderLoad(stress, load, survey)));
}

/** From a finished survey. `isHeldUnderLoad` makes it a static run. */
export function healthOf(survey: SignalSurvey, keepsPeaks: boolean, isHeldUnderLoad?: () => boolean): Health {
  const greatest = Math.max(survey.high.value, survey.low.value);
  if (survey.valid === 0) return { state: 'open', reason: 'has no readings' };
  if (greatest > OVERLOAD) return { state: 'open', reason: 'reads an overload value, as an open circuit does' };
  if (survey.holds === 1 && survey.valid > 1) return { state: 'dead', reason: 'never changes' };
  if (isHeldUnderLoad?.()) {
    return { state: 'saturated', reason: 'stays at the end of its range while the load changes' };
  }
  const fault = isHeldUnderLoad ? undefined : dynamicFault(survey, keepsPeaks);
  if (fault) return fault;
  if (greatest < IMPLAUSIBLE) return { state: 'good', reason: '' };
  return { state: 'implausible', reason: 'reads more stress than any steel bears: check its unit and calibration' };
}

/** A channel that never read anything is left out. A clipped one gives a lower bound. The user may rule otherwise. */
export function isUsed({ state }: Health, overrule: Gauge['health']): boolean {
  if (overrule) return overrule === 'use';
  return state !== 'open' && state !== 'dead';
}
