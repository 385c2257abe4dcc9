import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { gaugeKey, type ListedSignal } from '#app/campaign/signal-list.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import type { ChannelInfo } from '#app/recordings/recording.ts';
import type { SignalMeasures } from '#app/signals/measure-signal.ts';
import type { Kind } from '#app/units/kinds.ts';

const AMPLITUDE_HINT = 'Half of the distance from minimum to maximum';

function peakFigure(value: number | null | undefined): Figure {
  return { label: 'Spectral peak', value, kind: 'frequency', digits: 3 };
}

function levelFigures(kind: Kind, min?: number | null, max?: number | null, mean?: number | null): Figure[] {
  const beside = Math.max(Math.abs(min ?? 0), Math.abs(max ?? 0));
  return [
    { label: 'Minimum', value: min, kind, beside },
    { label: 'Maximum', value: max, kind, beside },
    ...(mean === undefined ? [] : [{ label: 'Mean', value: mean, kind, beside }]),
  ];
}

/** The levels are of the total stress, or of the dynamic stress, which has no baseline. */
export function gaugeFigures(gauge: RunAnalysis['gauges'][number], total: boolean): Figure[] {
  const { minStress, maxStress, baseline } = gauge;
  const levels = (min: number, max: number, mean?: number): Figure[] => [
    ...levelFigures('stress', min, max, mean).map((figure) => ({
      ...figure,
      label: `${total ? 'Total' : 'Dynamic'} ${figure.label.toLowerCase()}`,
    })),
    ...(total ? [{ label: 'Baseline', value: baseline, kind: 'stress' } as const] : []),
  ];
  if (!('dynamic' in gauge)) {
    const offset = total ? 0 : baseline;
    return levels(
      minStress - offset,
      maxStress - offset,
      'meanStress' in gauge ? gauge.meanStress - offset : undefined,
    );
  }
  const { min, max, mean, rms } = gauge.dynamic;
  return [
    ...(total ? levels(minStress, maxStress, gauge.meanStress) : levels(min, max, mean)),
    { label: 'Amplitude', value: gauge.amplitude, kind: 'stress', hint: AMPLITUDE_HINT },
    { label: 'Dynamic RMS', value: rms, kind: 'stress' },
    peakFigure(gauge.dominantFrequency),
  ];
}

export function measureFigures({ statistics, spectrum }: SignalMeasures, kind: Kind): Figure[] {
  return [
    ...levelFigures(kind, statistics?.min, statistics?.max, statistics?.mean ?? null),
    { label: 'Amplitude', value: statistics?.amplitude, kind, hint: AMPLITUDE_HINT },
    { label: 'RMS', value: statistics?.rms, kind },
    ...(spectrum ? [peakFigure(spectrum.peak?.frequency)] : []),
  ];
}

/** Of the whole recording, in the channel's own unit. */
export function readingFigures({ min, max, mean, unit, length, missing, sampleRate }: ChannelInfo): Figure[] {
  return [
    ...levelFigures('number', min, max, mean).map((figure) => ({
      ...figure,
      label: unit ? `${figure.label} (${unit})` : figure.label,
    })),
    { label: 'Samples', value: length, kind: 'number', plain: true, digits: 12 },
    { label: 'Missing', value: missing, kind: 'number', plain: true, digits: 12 },
    { label: 'Sample rate', value: sampleRate, kind: 'frequency', plain: true },
  ];
}

/** For the list of a run's signals. */
export function signalColumns(result: RunAnalysis | undefined): Column<ListedSignal>[] {
  const peak = ({ key }: ListedSignal): number | undefined => {
    const gauge = result?.gauges.find(({ name }) => gaugeKey(name) === key);
    return gauge && peakOf(gauge);
  };
  return [
    { key: 'name', title: 'Signal', value: ({ name }) => name },
    { key: 'peak', title: 'Peak', kind: 'stress', hint: 'The total stress furthest from zero', value: peak },
  ];
}
