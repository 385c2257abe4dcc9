import { testSchema } from '#app/campaign/test.ts';
import type { Table } from '#app/presentation/table.ts';
import type { TestState } from '#app/records/issued-report.ts';
import { childOf, type Field, fieldTree } from '#app/springs/exchange/field-tree.ts';
import { type Cell, flatten } from '#app/springs/exchange/flatten.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';

export interface Change {
  /** `Gauge 104` */
  part: string;
  /** Empty when the whole part was added or removed. */
  item: string;
  before: string;
  now: string;
}

/** Something that can be added or removed whole, with its values by their headings. */
interface Part {
  name: string;
  values: Map<string, Cell>;
}

/** Another computer may give other last digits for the same result. */
const SAME_FIGURE = 1e-9;
const FEWEST_DIGITS = 5;
const MOST_DIGITS = 15;

let testFields: Field | undefined;

/** By a key that lasts: a run keeps its own when it is renamed. */
function partsOf({ test, results, data, photographs }: TestState, units: DisplayUnits): Map<string, Part> {
  const tree = (testFields ??= fieldTree(testSchema));
  const fieldAt = (...path: (string | number)[]): Field => path.reduce((field, step) => childOf(field, step)!, tree);
  const part = (name: string, value: object, field: Field = {}): Part => ({
    name,
    values: new Map(flatten({ ...value, id: undefined }, field, units)),
  });
  const {
    createdAt,
    plannedRuns,
    spring,
    material,
    specimen,
    gauges,
    runs,
    accepted = [],
    fatigue,
    limits,
    conditions,
    ...rest
  } = test;
  const groups = {
    Limits: limits,
    Conditions: conditions,
    Fatigue: fatigue,
    Spring: spring,
    Material: material,
    Specimen: specimen,
  };
  const figures = results.map(({ label, kind, value }): [string, Cell] => [
    units.heading(label, kind),
    typeof value === 'number' ? units.fromSi(value, kind ?? 'number') : value,
  ]);
  const named = [
    { name: 'Results', values: new Map(figures) },
    part('Test', rest, tree),
    ...Object.entries(groups).flatMap(([name, value]) =>
      value ? [part(name, value, fieldAt(name.toLowerCase()))] : [],
    ),
    ...gauges.map((gauge) => part(`Gauge ${gauge.name}`, gauge, fieldAt('gauges', 0))),
    ...accepted.map(({ code, run, gauge, data, ...word }) =>
      part(`Accepted doubt: ${[code, run, gauge].filter(Boolean).join(', ')}`, word),
    ),
  ];
  return new Map([
    ...named.map((each): [string, Part] => [each.name, each]),
    ...runs.map(({ recordingId, ...run }): [string, Part] => [
      `run ${run.id}`,
      part(`Run ${run.name}`, { ...run, checksumOfTheSamples: data[run.id] }, fieldAt('runs', 0)),
    ]),
    ...photographs.map(({ sha256, caption, fileName }): [string, Part] => [
      `photograph ${sha256}`,
      part(`Photograph ${fileName}`, { caption }),
    ]),
  ]);
}

function isSame(a: Cell = '', b: Cell = ''): boolean {
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= SAME_FIGURE * Math.abs(a) : a === b;
}

function shown(value: Cell | undefined, digits: number): string {
  if (typeof value === 'number') return formatPlain(value, digits);
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value || 'None';
}

/** With as many digits as it takes to see the difference. */
function shownApart(before: Cell | undefined, now: Cell | undefined): Pick<Change, 'before' | 'now'> {
  let digits = FEWEST_DIGITS;
  while (digits < MOST_DIGITS && shown(before, digits) === shown(now, digits)) digits++;
  return { before: shown(before, digits), now: shown(now, digits) };
}

const keysOfBoth = (a: Map<string, unknown>, b: Map<string, unknown>): string[] => [
  ...new Set([...a.keys(), ...b.keys()]),
];

/** Every difference between two states of a test, the results first. */
export function changesBetween(earlier: TestState, later: TestState, units: DisplayUnits): Change[] {
  const [was, is] = [partsOf(earlier, units), partsOf(later, units)];
  return keysOfBoth(was, is).flatMap((key): Change[] => {
    const [before, now] = [was.get(key), is.get(key)];
    if (!before) return [{ part: now!.name, item: '', before: 'None', now: 'Added' }];
    if (!now) return [{ part: before.name, item: '', before: 'Present', now: 'Removed' }];
    return keysOfBoth(before.values, now.values)
      .filter((item) => !isSame(before.values.get(item), now.values.get(item)))
      .map((item) => ({ part: now.name, item, ...shownApart(before.values.get(item), now.values.get(item)) }));
  });
}

export function changeTable(changes: readonly Change[]): Table<Change> {
  return {
    title: 'Changes since the report',
    rows: changes,
    columns: [
      { title: 'Part', value: ({ part }) => part },
      { title: 'Item', value: ({ item }) => item },
      { title: 'In the report', value: ({ before }) => before },
      { title: 'Now', value: ({ now }) => now },
    ],
  };
}
