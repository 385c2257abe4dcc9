import { greatest, max, range, sum } from 'd3-array';
import type { DynamicGauge, DynamicRun, TransducerResult } from '#app/analysis/result.ts';
import { transducerKinds } from '#app/campaign/run.ts';
import { hasCurves } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { CycleFrequencies } from '#app/signals/cycle-frequency.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { cumulativeSpectrumPlot } from '#app/views/fatigue/cycle-plots.ts';
import { widestGauge } from '#app/views/runs/dynamic-run.ts';
import { loadDeflectionPlot } from '#app/views/runs/static-plots.ts';
import { rangeAxisOf } from '#app/views/runs/transducer-cycles.ts';
import { spectrumPlot } from '#app/views/signals/frequency-plots.ts';
import type { ComparedRole } from './choice.ts';
import { type ComparedRun, ofKind } from './compared-runs.ts';

const SECONDS_IN_AN_HOUR = 3600;

type Counted = NonNullable<TransducerResult['counted']>;
type Frequencies = Partial<NonNullable<TransducerResult['frequencies']>>;

/** The gauge or transducer of each road or rig run whose cycles are shown. */
export interface ComparedCycles {
  /** `gauge 109` */
  place: string;
  role?: ComparedRole;
  runs: (ComparedRun<DynamicRun> & Frequencies & { gauge?: string; counted?: Counted })[];
  /** The runs in which it has no figures. */
  lacking: ComparedRun[];
}

/** A loop for each static run that has a displacement channel: up one branch and down the other. */
export function loadDeflectionOverlay(runs: readonly ComparedRun[]): Plot | undefined {
  const curves = ofKind(runs, 'static').flatMap(({ run, label, colour }) => {
    const plot = loadDeflectionPlot(run);
    const [first, second] = plot?.series ?? [];
    if (!plot || !first) return [];
    const joined = (axis: 'x' | 'y'): number[] => [
      ...Array.from(first[axis]),
      ...Array.from(second?.[axis] ?? []).reverse(),
    ];
    return [{ plot, loop: { name: label, colour, style: first.style, x: joined('x'), y: joined('y') } }];
  });
  return curves[0] && { ...curves[0].plot, series: curves.map(({ loop }) => loop) };
}

/** The gauge named. Without one it is the widest that all runs have, or where they share none, the widest of each. */
export function comparedCycles(compared: readonly ComparedRun[], chosen?: string): ComparedCycles {
  const dynamic = ofKind(compared, 'dynamic').filter(({ run }) => run.gauges.length > 0);
  const find = (run: DynamicRun, name: string): DynamicGauge | undefined =>
    run.gauges.find((gauge) => gauge.name === name);
  const shared = dynamic[0]?.run.gauges.filter(({ name }) => dynamic.every(({ run }) => find(run, name))) ?? [];
  const name = chosen ?? greatest(shared, (gauge) => max(dynamic, ({ run }) => find(run, gauge.name)!.amplitude))?.name;
  const runs = dynamic.flatMap((each) => {
    const gauge = name === undefined ? widestGauge(each.run) : find(each.run, name);
    const label = name === undefined ? `${each.label}, gauge ${gauge?.name}` : each.label;
    if (!gauge) return [];
    return {
      ...each,
      label,
      gauge: gauge.name,
      counted: hasCurves(gauge.fatigue) ? gauge.fatigue : undefined,
      spectrum: gauge.spectrum,
      cycleFrequencies: gauge.cycleFrequencies,
    };
  });
  return {
    place: name === undefined ? 'the gauge of greatest amplitude' : `gauge ${name}`,
    runs,
    lacking: dynamic.filter(({ colour }) => !runs.some((run) => run.colour === colour)),
  };
}

/** The same for a transducer. */
export function comparedTransducer(compared: readonly ComparedRun[], role: ComparedRole): ComparedCycles {
  const found = ofKind(compared, 'dynamic').map((each) => ({
    each,
    transducer: each.run.transducers.find((own) => own.role === role),
  }));
  return {
    place: `the ${role}`,
    role,
    runs: found.flatMap(({ each, transducer }) =>
      transducer ? { ...each, counted: transducer.counted, ...transducer.frequencies } : [],
    ),
    lacking: found.flatMap(({ each, transducer }) => (transducer ? [] : each)),
  };
}

/** Runs differ in length, so their counts are put on one distance, or else on one time. */
export function footingOf(
  { runs }: ComparedCycles,
  units: DisplayUnits,
): { name: string; scale(run: DynamicRun): number } | undefined {
  if (runs.every(({ run }) => run.distance))
    return { name: `per ${units.label('distance')}`, scale: (run) => units.toSi(1, 'distance') / run.distance! };
  if (runs.every(({ run }) => run.duration))
    return { name: 'per hour', scale: (run) => SECONDS_IN_AN_HOUR / run.duration! };
  return undefined;
}

export function cycleSpectrumOverlay(cycles: ComparedCycles, units: DisplayUnits): Plot | undefined {
  const { runs, place, role } = cycles;
  if (runs.length === 0 || runs.some(({ counted }) => !counted)) return undefined;
  const footing = runs.length > 1 ? footingOf(cycles, units) : undefined;
  const plot = cumulativeSpectrumPlot(
    '',
    runs.map(({ label, counted }) => ({ name: label, fatigue: counted! })),
  );
  return {
    title: `Cycle spectrum: ${place}`,
    x: footing ? { title: `Cycles of this range or more, ${footing.name}`, log: true } : plot.x,
    y: role ? rangeAxisOf(role) : plot.y,
    series: plot.series.map((series, index) => {
      const { run, colour } = runs[index]!;
      return { ...series, colour, x: Array.from(series.x, (count) => count * (footing?.scale(run) ?? 1)) };
    }),
  };
}

/** The share of the cycles in bins of a width that is no less than their own. A bin that straddles two is divided. */
function sharesInBins({ binWidth, counts, cycles }: CycleFrequencies, width: number): number[] {
  const lastEdge = (counts.findLastIndex((count) => count > 0) + 0.5) * binWidth;
  const overlap = (own: number, wide: number): number =>
    Math.min((own + 0.5) * binWidth, (wide + 0.5) * width) - Math.max((own - 0.5) * binWidth, (wide - 0.5) * width);
  return range(Math.ceil(lastEdge / width) + 2).map(
    (wide) => sum(counts, (count, own) => count * Math.max(0, overlap(own, wide) / binWidth)) / cycles,
  );
}

/** Each run was counted in bins that suit it. All are shown in the widest of those, so equal heights mean the same. */
export function frequencyOverlay({ runs, place }: ComparedCycles): Plot | undefined {
  const width = max(runs, ({ cycleFrequencies }) => cycleFrequencies?.binWidth);
  if (width === undefined) return undefined;
  return {
    title: `Frequency histogram: ${place}`,
    x: { title: `Frequency, in classes of ${formatPlain(width)} Hz`, kind: 'frequency', min: 0 },
    y: { title: 'Share of the cycles', kind: 'percent', min: 0 },
    series: runs.flatMap(({ label, colour, cycleFrequencies }): Series[] => {
      const y = cycleFrequencies && sharesInBins(cycleFrequencies, width);
      return y ? [{ name: label, colour, style: 'line-points', x: y.map((_, bin) => bin * width), y }] : [];
    }),
  };
}

export function amplitudeSpectrumOverlay({ runs, place, role }: ComparedCycles): Plot | undefined {
  const plots = runs.flatMap(({ label, colour, spectrum }) =>
    spectrum ? [{ ...spectrumPlot(label, spectrum, role && transducerKinds[role]), colour }] : [],
  );
  return (
    plots[0] && {
      title: `Amplitude spectrum: ${place}`,
      x: plots[0].x,
      y: { ...plots[0].y, max: undefined },
      series: plots.map(({ series, colour }) => ({ ...series[0]!, colour })),
    }
  );
}
