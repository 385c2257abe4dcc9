import { formatPlain } from '#app/units/format-number.ts';
import { LAST_WHOLE, LONGEST_STRETCH } from './peak-keeper.ts';
import type { EndurancePlan } from './plan.ts';
import { FIRST_WHOLE_CYCLES } from './whole-cycles.ts';

/** A sample with its share of the pyramid and the checksums. */
const STORED_BYTES = 8.14;
/** Hz, for a rig that is not running yet. */
const ASSUMED_FREQUENCY = 3;
/** Seconds that a test with no set end should be able to run. */
const WEEK = 604_800;

export interface Inflow {
  channels: number;
  /** Readings per second. */
  rate: number;
}

/** Whether the disk will last. */
export interface Forecast {
  freeBytes: number;
  /** Seconds until the disk is full. */
  diskLasts: number;
  /** Seconds until the set count or time, if there is one. */
  timeLeft: number | undefined;
  warning: string | undefined;
}

export function bytesText(bytes: number): string {
  const power = Math.min(4, Math.max(2, Math.floor(Math.log10(bytes) / 3)));
  return `${formatPlain(Number((bytes / 1000 ** power).toPrecision(2)))} ${['MB', 'GB', 'TB'][power - 2]}`;
}

/** `40 s`, `12 min`, `5 h 20 min`, `6 d 23 h` */
export function durationText(seconds: number): string {
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(seconds / unit)) as [
    number,
    number,
    number,
  ];
  if (days > 365) return 'over a year';
  if (days > 0) return `${days} d ${hours % 24} h`;
  if (hours > 0) return `${hours} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min` : `${Math.ceil(seconds)} s`;
}

const mergedRowBytes = (inflows: readonly Inflow[]): number =>
  STORED_BYTES * inflows.reduce((count, { channels }) => count + channels, 1);

/** The room that a recording needs to come to a good end, with its last minute whole if it keeps peaks. */
export function reserveBytes(plan: EndurancePlan, inflows: readonly Inflow[]): number {
  const rows = plan.keep === 'peaks' ? LAST_WHOLE * Math.max(0, ...inflows.map(({ rate }) => rate)) : 0;
  return 1e6 + rows * mergedRowBytes(inflows);
}

export function forecast(
  plan: EndurancePlan,
  inflows: readonly Inflow[],
  state: { freeBytes: number; cycles: number; frequency: number | undefined; secondsLeft: number | undefined },
): Forecast {
  const { freeBytes, cycles, frequency = ASSUMED_FREQUENCY, secondsLeft = Infinity } = state;
  const whole = inflows.reduce((sum, { channels, rate }) => sum + rate * (channels + 1) * STORED_BYTES, 0);
  const keepsPeaks = plan.keep === 'peaks';
  const perSecond = keepsPeaks ? 2 * (frequency + 1 / LONGEST_STRETCH) * mergedRowBytes(inflows) : whole;
  const firstCycles = keepsPeaks ? (whole * Math.max(0, FIRST_WHOLE_CYCLES - cycles)) / frequency : 0;
  const fixed = reserveBytes(plan, inflows) + firstCycles;
  const diskLasts = Math.max(0, freeBytes - fixed) / perSecond;
  const end = Math.min(secondsLeft, Math.max(0, (plan.stopAfterCycles ?? Infinity) - cycles) / frequency);
  const isKnown = end < Infinity && (state.frequency !== undefined || end === secondsLeft);
  const need =
    end < Infinity ? `this test needs about ${bytesText(fixed + end * perSecond)}` : 'this test has no set end';
  const warning =
    diskLasts < (end < Infinity ? end : WEEK)
      ? `The disk has ${bytesText(freeBytes)} free, which lasts about ${durationText(diskLasts)}, and ${need}. Free some space${keepsPeaks ? '' : ', or keep only the peaks'}.`
      : undefined;
  return { freeBytes, diskLasts, timeLeft: isKnown ? end : undefined, warning };
}
