import type { RunAnalysis, TestAnalysis, TransducerResult } from '#app/analysis/result.ts';
import { transducerKinds } from '#app/campaign/run.ts';
import { type RangeClass, rangeSpectrum } from '#app/fatigue/counting/cycle-matrix.ts';
import type { Axis, Plot } from '#app/presentation/plot.ts';
import type { Figure, Table } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import { cumulativeSpectrumPlot } from '#app/views/fatigue/cycle-plots.ts';

export function rangeAxisOf(role: TransducerResult['role']): Axis {
  return { title: `${sentence(role)} range`, kind: transducerKinds[role], min: 0 };
}

/** As for a gauge. Undefined for a transducer that is not counted. */
export function transducerSpectrumPlot({ role, counted }: TransducerResult): Plot | undefined {
  const plot = counted && cumulativeSpectrumPlot(role, [{ name: sentence(role), fatigue: counted }]);
  return plot && { ...plot, title: 'Rainflow', y: rangeAxisOf(role) };
}

export function countFigures({ counted }: TransducerResult): Figure[] {
  return counted ? [{ label: 'Rainflow cycles', kind: 'cycles', value: counted.cycles }] : [];
}

/** For the load and for the displacement: a row for every class of range in every run, the largest first. */
export function transducerCycleListings({ runs }: TestAnalysis): Table<RangeClass & { run: RunAnalysis }>[] {
  return (['load', 'displacement'] as const).map((role) => ({
    title: `Rainflow of the ${role}`,
    rows: runs.flatMap((run) => {
      const counted = run.transducers.find((transducer) => transducer.role === role)?.counted;
      return counted ? rangeSpectrum(counted.matrix).map((each) => ({ ...each, run })) : [];
    }),
    columns: [
      { title: 'Run', value: ({ run }) => run.name },
      { title: 'Range above', kind: transducerKinds[role], value: ({ from }) => from },
      { title: 'Range up to', kind: transducerKinds[role], value: ({ to }) => to },
      { title: 'Cycles', kind: 'cycles', value: ({ cycles }) => cycles },
      { title: 'Of this range or more', kind: 'cycles', value: ({ cumulativeCycles }) => cumulativeCycles },
    ],
  }));
}
