// Typed readings as the rows and columns of a table.
import { range } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { MOST_GAUGES } from '#app/gauges/gauge.ts';
import { clipboardCells, type EditColumn, type Paste, pasteRows } from '#app/presentation/paste-rows.ts';
import { plainName } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { splitTitle } from '#app/units/title.ts';
import type { Readings } from './readings-schema.ts';

export const readingUnits = ['µε', 'MPa', 'kgf/mm²', 'ksi', 'mV/V'];

export type GridRow = Record<string, number | undefined>;

const keyOf = (place: number): string => `reading ${place} of the step`;

export function gridColumns({ channels }: Pick<Readings, 'channels'>): EditColumn<GridRow>[] {
  return [
    { key: 'load', title: 'Load', kind: 'force', optional: true, width: 76 },
    ...channels.map(
      (title, place) => ({ key: keyOf(place), title, kind: 'number', optional: true, width: 62 }) as const,
    ),
    { key: 'deflection', title: 'Deflection', kind: 'length', optional: true, width: 84, hint: 'If it was read' },
  ];
}

export function gridRows({ channels, steps }: Readings): GridRow[] {
  return steps.map(({ gauges, ...step }) => ({
    ...step,
    ...Object.fromEntries(channels.map((name, place) => [keyOf(place), gauges[name]])),
  }));
}

export function stepsOfGrid(rows: readonly GridRow[], { channels }: Pick<Readings, 'channels'>): Readings['steps'] {
  return rows.map((row) => ({
    load: row.load,
    deflection: row.deflection,
    gauges: Object.fromEntries(
      channels.flatMap((name, place) => (row[keyOf(place)] === undefined ? [] : [[name, row[keyOf(place)]!]])),
    ),
  }));
}

/** `101-104, 201` names five gauges. */
export function gaugeNamesIn(text: string): string[] {
  const names = text.split(/[,;，、]/).flatMap((entry) => {
    const [, first, last] = /^\s*(\d+)\s*(?:[-–]|to)\s*(\d+)\s*$/.exec(entry) ?? [];
    const isRun = first?.length === last?.length || first === '1';
    return isRun && +first! < +last! && +last! - +first! < MOST_GAUGES
      ? range(+first!, +last! + 1).map(String)
      : entry.trim() || [];
  });
  return [...new Set(names)];
}

/** The readings under other names. A name that is typed over keeps its column, and no column with readings is lost. */
export function withChannels<Sheet extends Readings>(sheet: Sheet, channels: string[]): Sheet {
  const renamed = (name: string): string => {
    const other = channels[sheet.channels.indexOf(name)];
    return channels.includes(name) || other === undefined || sheet.channels.includes(other) ? name : other;
  };
  const steps = sheet.steps.map((step) => ({
    ...step,
    gauges: Object.fromEntries(Object.entries(step.gauges).map(([name, reading]) => [renamed(name), reading])),
  }));
  return {
    ...sheet,
    channels: [...new Set([...channels, ...steps.flatMap(({ gauges }) => Object.keys(gauges))])],
    steps,
  };
}

const isTransducer = (name: string): boolean => ['load', 'deflection'].includes(plainName(name));

function unitNamed(text: string): string | undefined {
  const factorsOf = (unit: string): string =>
    (['strain', 'stress', 'bridgeRatio'] as const).map((each) => findUnit(unit, each)?.factor).join();
  return readingUnits.find((unit) => factorsOf(unit) === factorsOf(text));
}

/** A table whose headings include Load brings its own gauges and their unit, and takes the rows from the first. */
export function withPasted<Sheet extends Readings>(sheet: Sheet, paste: Paste<GridRow>, units: DisplayUnits): Sheet {
  const [headings = [], ...lines] = clipboardCells(paste.text);
  const titles = headings.map(splitTitle);
  if (!titles.some(({ name }) => isTransducer(name)))
    return { ...sheet, steps: stepsOfGrid(pasteRows(paste, units), sheet) };
  const gauges = titles.filter(({ name }) => name && !isTransducer(name));
  const hasReadings = sheet.steps.some((step) => Object.keys(step.gauges).length > 0);
  const named = gauges.flatMap(({ unit }) => (unit ? [unitNamed(unit)] : []));
  const unit = hasReadings ? sheet.unit : (named[0] ?? sheet.unit);
  if (named.some((each) => each !== unit))
    throw new UserError(`Nothing was pasted: the readings of all gauges must be in ${unit}.`);
  const wider = { ...sheet, unit, channels: [...new Set([...sheet.channels, ...gauges.map(({ name }) => name)])] };
  const bare = titles.map(({ name }, place) => (isTransducer(name) ? headings[place] : name));
  const text = [bare, ...lines].map((cells) => cells.join('\t')).join('\n');
  const rows = pasteRows(
    { ...paste, text, at: { row: 0, column: 0 }, rows: gridRows(wider), columns: gridColumns(wider) },
    units,
  );
  return { ...wider, steps: stepsOfGrid(rows, wider) };
}
