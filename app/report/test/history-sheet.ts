import { max, range } from 'd3-array';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Column } from '#app/presentation/table.ts';
import { table, type Sheet } from '../document.ts';
import { HISTORY_INTERVALS, type History } from './subject.ts';

/** Gauges that share their times share one column of them. */
export function historySheet(run: DynamicRun, { gauges }: History): Sheet {
  const columns = gauges.flatMap(({ name, trace: { x, y } }, index): Column<number>[] => {
    const before = gauges[index - 1]?.trace.x;
    const stress: Column<number> = { title: name, kind: 'stress', value: (row) => y[row] };
    if (before?.length === x.length && x.every((time, row) => time === before[row])) return [stress];
    const time = run.sampleRate
      ? ({ title: 'Time', kind: 'time', digits: 6 } as const)
      : ({ title: 'Sample', kind: 'number' } as const);
    return [{ ...time, value: (row) => x[row] }, stress];
  });
  return {
    title: `History, ${run.name}`,
    subtitle: `Dynamic stress, reduced: a run of over ${2 * HISTORY_INTERVALS} samples keeps only the minimum and the maximum of each of about ${HISTORY_INTERVALS} intervals, set at the interval's two ends. Do not count cycles from it. Only the first page is set to print.`,
    section: 'histories',
    layout: 'data',
    blocks: table({ columns, rows: range(max(gauges, ({ trace }) => trace.x.length) ?? 0) }),
  };
}
