import { testSchema } from '#app/campaign/test.ts';
import type { Difference, HistoryEntry } from '#app/editing/differences.ts';
import type { Table } from '#app/presentation/table.ts';
import type { TestState } from '#app/attachments/issued-report.ts';
import { childOf, type Field } from '#app/springs/exchange/field-tree.ts';
import { type Cell, flatten } from '#app/springs/exchange/flatten.ts';
import { titleOf } from '#app/springs/exchange/headings.ts';
import { digestOf } from '#app/text/digest.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { authorColumns, documentFields, type Author } from './history.ts';
import { shownApart } from './shown-apart.ts';

/** Its author is known where the history has the edit. A result has none. */
export interface Change extends Partial<Author> {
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

/** By the type of the spring. */
const testFields = new Map<string | undefined, Field>();

/** By a key that lasts: a run keeps its own when it is renamed. */
function partsOf({ test, results, data, photographs }: TestState, units: DisplayUnits): Map<string, Part> {
  const type = test.spring?.type;
  if (!testFields.has(type)) testFields.set(type, documentFields(testSchema, test));
  const tree = testFields.get(type)!;
  const fieldAt = (...path: (string | number)[]): Field => path.reduce((field, step) => childOf(field, step)!, tree);
  const part = (name: string, value: object, field: Field = {}): Part => ({
    name,
    values: new Map(flatten({ ...value, id: undefined }, field, units)),
  });
  const {
    createdAt,
    plannedRuns,
    typing,
    spring,
    material,
    specimen,
    gauges,
    runs,
    accepted = [],
    fatigue,
    limits,
    conditions,
    feStresses,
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
    ...(feStresses ? [part('FE stresses', { checksum: digestOf(JSON.stringify(feStresses)) })] : []),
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

/** Whether a saved edit was one of this item of a part, or of something that holds it. */
function touches({ path, row, before, after }: Difference, key: string, { part, item }: Change): boolean {
  const [top, ...rest] = path;
  const rowParts: Record<string, boolean> = {
    gauges:
      part === `Gauge ${row?.name}` || (rest[1] === 'name' && [before, after].some((name) => part === `Gauge ${name}`)),
    runs: key === `run ${row?.id}`,
    photographs: part === `Photograph ${row?.name}`,
  };
  if (top === 'accepted') return part.startsWith('Accepted');
  const isRow = String(top) in rowParts;
  if (!(isRow ? rowParts[top!] : part === 'Test' || part.toLowerCase() === top)) return false;
  const title = titleOf(isRow ? rest.slice(1) : part === 'Test' ? path : rest);
  return !item || !title || (item.startsWith(title) && /^($|:| [\d(])/.test(item.slice(title.length)));
}

const keysOfBoth = (a: Map<string, unknown>, b: Map<string, unknown>): string[] => [
  ...new Set([...a.keys(), ...b.keys()]),
];

/** Every difference between two states of a test, the results first. `history`, the latest first, says who made each. */
export function changesBetween(
  earlier: TestState,
  later: TestState,
  units: DisplayUnits,
  history: readonly HistoryEntry[] = [],
): Change[] {
  const [was, is] = [partsOf(earlier, units), partsOf(later, units)];
  function changesOf(key: string): Change[] {
    const [before, now] = [was.get(key), is.get(key)];
    if (!before) return [{ part: now!.name, item: '', before: 'None', now: 'Added' }];
    if (!now) return [{ part: before.name, item: '', before: 'Present', now: 'Removed' }];
    return keysOfBoth(before.values, now.values)
      .filter((item) => !isSame(before.values.get(item), now.values.get(item)))
      .map((item) => ({ part: now.name, item, ...shownApart(before.values.get(item), now.values.get(item)) }));
  }
  return keysOfBoth(was, is).flatMap((key) =>
    changesOf(key).map((change) => {
      const entry = history.find(({ differences }) => differences.some((each) => touches(each, key, change)));
      return entry ? { ...change, at: entry.at, user: entry.user } : change;
    }),
  );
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
      ...authorColumns,
    ],
  };
}
