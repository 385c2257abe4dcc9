import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import type { GaugeLife, Life, RunLife } from '#app/fatigue/stress/gauge-life.ts';
import type { PlacedLife } from '#app/fatigue/stress/shortest-life.ts';
import type { CellValue, Column, Figure, Table } from '#app/presentation/table.ts';
import { gaugeColumn } from '#app/views/runs/by-gauge.ts';

/** Scatter in fatigue life is a factor of two or more, so more digits would mislead. */
export const lifeStyle = { digits: 3, estimate: true };
const damageStyle = { kind: 'number', hint: "Miner's sum for one pass of the run" } as const;

const lifeMeasures = [
  { key: 'repeats', title: 'Life in repeats', kind: 'number' },
  { key: 'time', title: 'Life in time', kind: 'hours' },
  { key: 'cycles', title: 'Life in rig cycles', kind: 'cycles' },
  { key: 'distance', title: 'Life in distance', kind: 'distance' },
] as const;

export const damageCell = ({ staticFailure, damage }: Pick<GaugeLife, 'staticFailure' | 'damage'>): CellValue =>
  staticFailure ? 'Static failure' : damage;

/** The title of a life, which says so when it rests on an estimate. */
export function lifeTitle(title: string, gauges: readonly Pick<GaugeLife, 'estimated'>[]): string {
  return gauges.some(({ estimated }) => estimated) ? `Estimated ${title.toLowerCase()}` : title;
}

/** A column for each measure of life that any of the gauges has. */
export function lifeColumns(gauges: readonly GaugeLife[]): (Column<GaugeLife> & { key: keyof Life })[] {
  return lifeMeasures
    .filter(({ key }) => gauges.some(({ life }) => life && life[key] !== null))
    .map((measure) => ({
      ...measure,
      title: lifeTitle(measure.title, gauges),
      ...lifeStyle,
      value: ({ life }) => life?.[measure.key],
    }));
}

export function lifeFigures(gauge: GaugeLife): Figure[] {
  return lifeColumns([gauge]).map(({ title, kind, value }) => ({
    label: title,
    kind,
    ...lifeStyle,
    value: value(gauge),
  }));
}

export const cyclesColumn: Column<{ cycles: number }> = {
  title: 'Cycles',
  kind: 'cycles',
  plain: true,
  value: ({ cycles }) => cycles,
};

export const damageColumn: Column<DynamicGauge> = {
  title: 'Damage',
  ...damageStyle,
  value: ({ fatigue }) => damageCell(fatigue),
};

export function livesOf(run: DynamicRun, fatigue: FatigueAssessment | null): RunLife | undefined {
  return fatigue?.runs.find(({ name }) => name === run.name);
}

/** One gauge's damage and life in one run. */
export function damageFigures(gauge: GaugeLife): Figure[] {
  return [{ label: 'Damage in one pass', ...damageStyle, value: damageCell(gauge) }, ...lifeFigures(gauge)];
}

/** The count of each gauge of a run, with its life in the most telling measure that it has. */
export function countTable(run: DynamicRun, fatigue: FatigueAssessment | null): Table<DynamicGauge> {
  const lives = livesOf(run, fatigue)?.gauges;
  const life = lifeColumns(lives ?? [])
    .slice(-1)
    .map((column): Column<DynamicGauge> => ({
      ...column,
      title: lifeTitle(
        { repeats: 'Repeats', time: 'Life', cycles: 'Life in cycles', distance: 'Life' }[column.key],
        lives!,
      ),
      value: (row) => column.value(lives!.find(({ name }) => name === row.name)!),
    }));
  return {
    title: 'Fatigue of each gauge',
    rows: run.gauges,
    columns: [
      gaugeColumn,
      cyclesColumn,
      { title: 'Range', kind: 'stress', hint: 'The largest', value: (gauge) => gauge.fatigue.maxRange },
      ...(lives ? [damageColumn, ...life] : []),
    ],
  };
}

function livesTable(title: string, rows: readonly PlacedLife[]): Table<PlacedLife> {
  return {
    title,
    rows,
    columns: [
      { title: 'Run', value: ({ run }) => run },
      gaugeColumn,
      { title: 'Peak on the tension face', kind: 'stress', value: ({ peakStress }) => peakStress },
      { title: 'Damage in one pass', ...damageStyle, value: damageCell },
      ...lifeColumns(rows),
    ],
    tone: ({ staticFailure }) => (staticFailure ? 'danger' : undefined),
  };
}

export function worstLivesTable({ runs }: FatigueAssessment): Table<PlacedLife> {
  return livesTable(
    'The worst gauge of each run',
    runs.flatMap(({ name, worst }) => (worst ? [{ ...worst, run: name }] : [])),
  );
}

/** The worst gauge of each run is marked. */
export function allLivesTable({ runs }: FatigueAssessment): Table<PlacedLife> {
  const table = livesTable(
    'Damage and life',
    runs.flatMap(({ name, gauges }) => gauges.map((gauge) => ({ ...gauge, run: name }))),
  );
  const isWorst = ({ run, name }: PlacedLife): boolean => runs.find((each) => each.name === run)!.worst?.name === name;
  return { ...table, tone: (row) => table.tone!(row) ?? (isWorst(row) ? 'neutral' : undefined) };
}
