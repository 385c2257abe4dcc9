import type { ChannelSummary } from '#app/import/file-summary.ts';
import type { TimeBase } from '#app/import/time-base.ts';
import { formatPlain } from '#app/units/format-number.ts';

const RATES_AGREE_WITHIN = 0.01;

/** What is known of a channel's time, each source outranking those before it. */
interface TimeSources {
  /** Hz, as the file's header states it. */
  stated?: number;
  times?: TimeBase;
  /** Hz, from the user. */
  given?: number;
}

type Timing = Pick<ChannelSummary, 'sampleRate' | 'unevenTime'>;

const hertz = (rate: number | null): string => `${formatPlain(rate)} Hz`;
const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) > RATES_AGREE_WITHIN;

function timeWarning({ rate, otherRate, isEven, reversals, firstReversal, gaps }: TimeBase): string | undefined {
  if (reversals > 0) {
    const often = reversals > 1 ? ` and ${reversals - 1} more times` : '';
    const reading = rate ? `The samples are taken in the file's order, at ${hertz(rate)}.` : 'The rate is unknown.';
    return `Time runs backwards at sample ${firstReversal}${often}. ${reading}`;
  }
  if (isEven || !rate) return undefined;
  if (otherRate)
    return `The rate changes: it is mostly ${hertz(rate)}, and for a time ${hertz(otherRate)}. Each sample keeps its own time.`;
  return `Time is uneven${gaps > 0 ? `, with ${gaps} ${gaps > 1 ? 'gaps' : 'gap'}` : ''}. The typical rate is ${hertz(rate)}.`;
}

/** Whether the times are those of this rate, and only rounded: they end where it would have them end. */
function bearOut({ steps, span, resolution, reversals }: TimeBase, rate: number): boolean {
  const rounding = Math.max(resolution, 0.75 / rate) + 1e-5 * span;
  return reversals === 0 && (span === 0 || Math.abs(span - steps / rate) <= rounding);
}

function ownTiming({ stated, times }: TimeSources): Timing & { warnings: (string | false | undefined)[] } {
  const rate = stated && stated > 0 && stated < Infinity ? stated : null;
  if (!times || (rate && bearOut(times, rate))) return { sampleRate: rate, unevenTime: false, warnings: [] };
  const disagreement =
    rate !== null &&
    times.rate !== null &&
    differ(rate, times.rate) &&
    `The header states ${hertz(rate)}, but the times give ${hertz(times.rate)}. The times were used.`;
  return {
    sampleRate: times.rate ?? rate,
    unevenTime: times.rate !== null && !times.isEven && times.reversals === 0,
    warnings: [disagreement, timeWarning(times)],
  };
}

export function channelTiming(sources: TimeSources, warn: (message: string) => void): Timing {
  const { warnings, ...own } = ownTiming(sources);
  const { given } = sources;
  if (!given) {
    for (const warning of warnings) if (warning) warn(warning);
    return own;
  }
  if (own.sampleRate && differ(given, own.sampleRate)) {
    warn(`The rate given, ${hertz(given)}, takes the place of the file's ${hertz(own.sampleRate)}.`);
  }
  return { sampleRate: given, unevenTime: false };
}
