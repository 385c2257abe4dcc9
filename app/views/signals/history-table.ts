import { max, range } from 'd3-array';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import type { Trace } from '#app/signals/trace.ts';

/** The dynamic stress of each gauge of a run, reduced to the extremes of equal intervals. */
export interface History {
  runId: string;
  gauges: { name: string; trace: Trace }[];
}

/** Gauges that share their times share one column of them. */
export function historyTable(run: DynamicRun, { gauges }: History): Omit<Table<number>, 'title'> {
  const columns = gauges.flatMap(({ name, trace: { x, y } }, index): Column<number>[] => {
    const before = gauges[index - 1]?.trace.x;
    const stress: Column<number> = { title: name, kind: 'stress', value: (row) => y[row] };
    if (before?.length === x.length && x.every((time, row) => time === before[row])) return [stress];
    const time = run.sampleRate
      ? ({ title: 'Time', kind: 'time', digits: 6 } as const)
      : ({ title: 'Sample', kind: 'number' } as const);
    return [{ ...time, value: (row) => x[row] }, stress];
  });
  return { columns, rows: range(max(gauges, ({ trace }) => trace.x.length) ?? 0) };
}
