import type { Axis, Plot } from '#app/presentation/plot.ts';
import type { CycleFrequencies } from '#app/signals/cycle-frequency.ts';
import type { Spectrum } from '#app/signals/spectrum.ts';
import { formatNumber } from '#app/units/format-number.ts';
import type { Kind } from '#app/units/kinds.ts';

/** The plot ends a little after the last line with this share of the highest amplitude. */
const VISIBLE_SHARE = 0.02;
/** Leaves room above the peak for its label. */
const HEADROOM = 1.2;
/** An axis that reaches this far has no ticks at fractions of a cycle. */
const FEWEST_CYCLES = 5;
const MOST_POINTS = 1500;

const frequencyAxis: Axis = { title: 'Frequency', kind: 'frequency', min: 0 };

/** Scaled so that a steady sine on a line stands at its amplitude. Where lines crowd, the highest of each group is kept. */
export function spectrumPlot(name: string, spectrum: Spectrum, kind: Kind = 'stress'): Plot {
  const { density, resolution, bandwidth, peak } = spectrum;
  const amplitudes = density.map((power) => Math.sqrt(2 * power * bandwidth));
  const highest = amplitudes.reduce((largest, amplitude) => Math.max(largest, amplitude));
  const lastVisible = amplitudes.findLastIndex((amplitude) => amplitude >= VISIBLE_SHARE * highest);
  const lines = Math.min(amplitudes.length, Math.ceil(1.3 * lastVisible) + 8);
  const group = Math.ceil(lines / MOST_POINTS);
  const kept = Array.from({ length: Math.ceil(lines / group) }, (_, place) => {
    const members = amplitudes.subarray(place * group, (place + 1) * group);
    return place * group + members.indexOf(Math.max(...members));
  });
  return {
    title: 'Spectrum',
    x: frequencyAxis,
    y: { title: 'Amplitude', kind, min: 0, max: HEADROOM * highest || undefined },
    series: [{ name, x: kept.map((line) => line * resolution), y: kept.map((line) => amplitudes[line]!) }],
    guides: peak ? [{ axis: 'x', value: peak.frequency, label: `${formatNumber(peak.frequency, 3)} Hz` }] : [],
  };
}

export function cycleFrequencyPlot(name: string, { binWidth, counts }: CycleFrequencies): Plot {
  const shown = counts.slice(0, counts.findLastIndex((count) => count > 0) + 3);
  return {
    title: 'Cycle frequency',
    x: frequencyAxis,
    y: { title: 'Cycles', max: Math.max(...counts) < FEWEST_CYCLES ? FEWEST_CYCLES : undefined },
    series: [{ name, style: 'bars', x: shown.map((_, bin) => bin * binWidth), y: shown }],
  };
}
