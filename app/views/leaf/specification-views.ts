import { UserError } from '#app/errors/user-error.ts';
import type { Figure, Table, Tone } from '#app/presentation/table.ts';
import { type SizedPack, sizePack, type Sizing, type Stock, stockSchema } from '#app/springs/installed/size-pack.ts';
import { type Outcome, overallOutcome, type SpecificationCheck } from '#app/springs/installed/specification.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { counted } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export { sizePack, stockSchema, type Sizing, type Stock };

const outcomes: Record<Outcome, { text: string; tone: Tone }> = {
  met: { text: 'Met', tone: 'good' },
  'not-met': { text: 'Not met', tone: 'danger' },
  'not-checked': { text: 'Not checked', tone: 'warning' },
};

/** Empty when nothing is specified. */
export function specificationFigures(checks: readonly SpecificationCheck[]): Figure[] {
  const outcome = overallOutcome(checks);
  if (!outcome) return [];
  const value = outcome === 'not-checked' ? 'Incomplete' : outcomes[outcome].text;
  return [{ label: 'Specification', value, hint: 'By the installed model' }];
}

/** Beside the figures of a straight-leaf method, whose rate is not the one that was checked. */
export function checkedFigures(checks: readonly SpecificationCheck[]): Figure[] {
  const rate = checks.find(({ name, outcome }) => name === 'Spring rate' && outcome !== 'not-checked');
  const checked: Figure[] = rate
    ? [{ label: 'Rate as checked', kind: 'rate', value: rate.value!, hint: rate.note }]
    : [];
  return [...checked, ...specificationFigures(checks)];
}

export function specificationTable(
  checks: readonly SpecificationCheck[],
  units: DisplayUnits,
): Table<SpecificationCheck> {
  const figure = (
    title: string,
    key: 'minimum' | 'maximum' | 'value',
  ): Table<SpecificationCheck>['columns'][number] => ({
    title,
    kind: 'number',
    plain: true,
    digits: 4,
    value: (check) => check[key] && units.fromSi(check[key], check.kind),
  });
  return {
    title: 'Specification, by the installed model',
    rows: checks,
    tone: ({ outcome }) => outcomes[outcome].tone,
    columns: [
      { title: 'Figure', value: ({ name, kind }) => units.heading(name, kind) },
      { key: 'result', title: 'Result', value: ({ outcome }) => outcomes[outcome].text },
      figure('Calculated', 'value'),
      figure('Minimum', 'minimum'),
      figure('Maximum', 'maximum'),
      { title: 'Note', value: ({ note }) => note },
    ],
  };
}

/** To begin with: the main leaf's width, and common sizes of spring flat. */
export function startingStock({ leaves }: LeafPack, units: DisplayUnits): Stock {
  const inches = units.system === 'inch-pound';
  const sizes = inches ? [0.375, 0.4375, 0.5, 0.5625, 0.625, 0.75, 0.875, 1] : [10, 11, 12, 13, 14, 16, 18, 20, 22, 25];
  return {
    width: leaves[0]!.width,
    thicknesses: sizes.map((size) => units.toSi(size, 'length')),
    minTipThickness: units.toSi(inches ? 0.3 : 7, 'length'),
  };
}

/** Lengths with spaces or semicolons between them. A comma parts them only before a space: else it is a decimal comma. */
export function readThicknesses(text: string, units: DisplayUnits): number[] {
  const entries = text.split(/[,;]?\s+(?=[\d.])|;/).filter((entry) => entry.trim());
  return entries
    .flatMap((entry) => sizesIn(entry.trim().replace(/,$/, ''), text.includes(';')))
    .map((size) => units.parse(size, 'length'));
}

/** A comma with no space after it parts two sizes, or is a decimal mark. Where it could be either, the user is asked. */
function sizesIn(entry: string, hasSemicolons: boolean): string[] {
  const [, whole, decimals] = /^(\d+),(\d+)[^,.]*$/.exec(entry) ?? [];
  if (whole === undefined) return entry.split(',');
  if (hasSemicolons || whole === '0' || (decimals === '5' && Number(whole) > 5)) return [entry];
  throw new UserError(
    `"${entry}" could be one size or two: write ${entry.replace(',', '.')} or ${entry.replace(',', ' ')}`,
    'ambiguous',
  );
}

export function thicknessesText(thicknesses: readonly number[], units: DisplayUnits): string {
  return thicknesses.map((each) => Number(units.fromSi(each, 'length').toPrecision(6))).join('  ');
}

/** The packs that were found, the lightest first, and a line for each count of leaves that has none. */
export function sizingView(sizings: readonly Sizing[]): { table: Table<SizedPack>; reasons: string[] } {
  const leaf = ({ pack }: SizedPack): LeafPack['leaves'][number] => pack.leaves[0]!;
  return {
    reasons: sizings.flatMap(({ leafCount, reason }) =>
      reason ? [`No pack of ${counted(leafCount, 'leaf', 'leaves')}. ${reason.replace(/\.$/, '')}.`] : [],
    ),
    table: {
      title: 'The lightest packs',
      rows: sizings.flatMap(({ lightest }) => lightest ?? []).sort((a, b) => a.mass - b.mass),
      columns: [
        { title: 'Leaves', kind: 'number', plain: true, value: ({ pack }) => pack.leaves.length },
        { title: 'Mass', kind: 'mass', value: ({ mass }) => mass },
        { title: 'Stock', kind: 'length', plain: true, value: (row) => leaf(row).thickness },
        { title: 'Tip', kind: 'length', plain: true, digits: 3, value: (row) => leaf(row).tipThickness },
        { title: 'Tip land', kind: 'length', digits: 3, value: (row) => leaf(row).tipLand },
        { title: 'Rate', kind: 'rate', value: ({ rate }) => rate },
        { title: 'Loaded camber', kind: 'length', digits: 3, value: ({ camber }) => camber },
        { title: 'Peak stress', kind: 'stress', hint: 'In the worst load case', value: ({ peakStress }) => peakStress },
      ],
    },
  };
}
