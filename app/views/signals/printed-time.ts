import { pairs } from 'd3-array';
import type { RunAnalysis } from '#app/analysis/result.ts';
import type { Guide, Span } from '#app/presentation/plot.ts';
import { counted } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';

/** More would bury the chart. */
const MOST_NAMED = 6;

/** What a printed trace shows of some time. */
export interface PrintedTime {
  /** From the first analysed sample to the last. Undefined if there is none. */
  span: Span | undefined;
  /** The edges of the cuts. */
  guides: Guide[];
  /** What is cut, and why. */
  notes: string[];
}

export function printedTime({ parts, cuts, sampleRate }: RunAnalysis, { min, max }: Span): PrintedTime {
  // A part lasts for one step beyond its last sample.
  const shown = parts.filter(({ start, end }) => start < max && end - 1 / sampleRate! > min);
  const span = shown[0] && { min: Math.max(min, shown[0].start), max: Math.min(max, shown.at(-1)!.end) };
  const within = cuts.filter(({ start, end }) => start < max && end > min);
  if (within.length > MOST_NAMED)
    return { span, guides: [], notes: [`${counted(within.length, 'part')} of this time are left out.`] };
  return {
    span,
    guides: pairs(shown, (before, after) => [before.end, after.start])
      .flat()
      .map((value) => ({ axis: 'x', value, label: '' })),
    notes: within.map(
      ({ start, end, reason }) => `Left out from ${formatPlain(start)} s to ${formatPlain(end)} s: ${reason}`,
    ),
  };
}
