import type { FieldErrors } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Period } from '#app/signals/time-base.ts';
import type { Run, RunBaseline, ZeroState } from './run.ts';
import { partOfRun } from './split-run.ts';
import type { Test } from './test.ts';

/** A run in the table of all runs. */
export interface RunRow {
  id: string;
  name: string;
  start?: number | undefined;
  end?: number | undefined;
  zeroStart?: number | undefined;
  zeroEnd?: number | undefined;
  zeroState?: ZeroState | undefined;
  /** `gauges`, `none`, `typed`, or `run Parked`. */
  baseline: string;
  distance?: number | undefined;
  share?: number | undefined;
}

export const baselineChoice = ({ from, run }: Pick<RunBaseline, 'from' | 'run'>): string =>
  from === 'run' ? `run ${run}` : from;

/** Whatever else names a run follows a new name only as the edit is saved, so it has the name that the run has in `saved`. */
const savedName = (saved: Test, { id, name }: Pick<Run, 'id' | 'name'>): string =>
  saved.runs.find((run) => run.id === id)?.name ?? name;

/** A zero that is one reading has no place in the table, and stays as it is. */
const periodOf = (zero: Run['processing']['zero']): Period | undefined => (zero && 'end' in zero ? zero : undefined);

export function runRows(test: Test, saved: Test): RunRow[] {
  return test.runs.map(({ id, name, processing: { window, zero }, baseline, distance }) => ({
    id,
    name,
    start: window?.start,
    end: window?.end,
    zeroStart: periodOf(zero)?.start,
    zeroEnd: periodOf(zero)?.end,
    zeroState: baseline.state,
    baseline: baselineChoice(baseline),
    distance,
    share: test.fatigue?.dutyCycle?.find(({ run }) => run === savedName(saved, { id, name }))?.share,
  }));
}

function baselineOf(row: RunRow, before: RunBaseline): RunBaseline {
  const state = row.zeroState;
  if (row.baseline === baselineChoice(before)) return { ...before, state };
  const run = /^run (.*)$/s.exec(row.baseline)?.[1];
  return run === undefined ? { state, from: row.baseline as RunBaseline['from'] } : { state, from: 'run', run };
}

/** A period that still lacks its end is no valid setting, and the schema says so. */
function zeroOf({ zeroStart, zeroEnd }: RunRow, before: Run['processing']['zero']): Run['processing']['zero'] {
  const period = periodOf(before);
  if (zeroStart === period?.start && zeroEnd === period?.end) return before;
  return zeroEnd === undefined && (!zeroStart || period !== undefined)
    ? undefined
    : { start: zeroStart ?? 0, end: zeroEnd! };
}

/** A new row is another part of the recording of the row above it. */
export function withRunRows(test: Test, saved: Test, rows: readonly RunRow[]): Test {
  const runs: Run[] = [];
  let above = test.runs[0]!;
  for (const row of rows) {
    const { id, name, start, end, distance } = row;
    const window = (start ?? end) === undefined ? undefined : { start, end };
    above = test.runs.find((run) => run.id === id) ?? above;
    const before = above.id === id ? above : partOfRun(above, { id, name, window });
    const processing = { ...before.processing, window, zero: zeroOf(row, before.processing.zero) };
    runs.push({ ...before, name, distance, processing, baseline: baselineOf(row, before.baseline) });
  }
  const shares = rows.flatMap((row) =>
    row.share === undefined ? [] : { run: savedName(saved, row), share: row.share },
  );
  if (shares.length > 0 && !test.fatigue)
    throw new UserError('A share needs an S-N curve. Give that first, under Fatigue.');
  return {
    ...test,
    runs,
    referenceRun: runs.some((run) => savedName(saved, run) === test.referenceRun) ? test.referenceRun : undefined,
    fatigue: test.fatigue && { ...test.fatigue, dutyCycle: shares.length > 0 ? shares : undefined },
  };
}

const columnOfPath: Record<string, keyof RunRow> = {
  name: 'name',
  distance: 'distance',
  'processing.window.start': 'start',
  'processing.window.end': 'end',
  'processing.zero': 'zeroEnd',
  'processing.zero.start': 'zeroStart',
  'processing.zero.end': 'zeroEnd',
};

/** The faults of a test by the cells of its rows, such as `2.end`. */
export function runRowErrors(rows: readonly RunRow[], errors: FieldErrors): FieldErrors {
  const withShare = [...rows.keys()].filter((index) => rows[index]!.share !== undefined);
  return Object.fromEntries(
    Object.entries(errors).flatMap(([path, reason]) => {
      const [, row, key = ''] = /^runs\.(\d+)\.(.*)$/.exec(path) ?? [];
      if (row) return [[columnOfPath[key] ? `${row}.${columnOfPath[key]}` : row, reason]];
      const part = /^fatigue\.dutyCycle\.(\d+)/.exec(path)?.[1];
      if (part) return [[`${withShare[Number(part)]}.share`, reason]];
      return ['runs', 'fatigue.dutyCycle'].includes(path) ? [['', reason]] : [];
    }),
  );
}
