import { parseInput } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import { plainName } from '#app/text/words.ts';
import { readYesNo } from '#app/text/yes-no.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import { splitTitle } from '#app/units/title.ts';
import { levels, MOST_SPECIMENS, specimenLifeSchema, type SpecimenLife } from './life-study.ts';

export interface TextRow {
  /** In the file, counted from 1. */
  number: number;
  cells: readonly string[];
}

export interface ReadSpecimens {
  specimens: SpecimenLife[];
  warnings: string[];
}

/** Headings in lower case, with only their letters. */
const headings = {
  name: /^(specimen|name|id|sample|no)$/,
  batch: /^(batch|lot|group)$/,
  stress: /^(stress|stressamplitude|amplitude)$/,
  stroke: /^(stroke|strokeamplitude)$/,
  cycles: /^(cycles|life|cyclestofailure)$/,
  outcome: /^(outcome|status|result)$/,
  runout: /^(runout|censored|suspended)$/,
  failed: /^(failed|failure|broken)$/,
  fracture: /^(fracture|placeoffracture|location)$/,
};
type Field = keyof typeof headings;

interface Heading {
  title: string;
  field: Field | undefined;
  unit: string;
}

function readHeading(title: string): Heading {
  const { name, unit } = splitTitle(title.normalize('NFKC').trim());
  return {
    title,
    unit,
    field: (Object.keys(headings) as Field[]).find((field) => headings[field].test(plainName(name))),
  };
}

/** Programs disagree on whether 1 is a failure or a run-out, so yes and no are read only under a heading that says. */
export function isRunout(text: string, field: 'outcome' | 'runout' | 'failed'): boolean {
  const word = plainName(text);
  if (/^(runout|censored|suspended|unbroken|stopped)$/.test(word)) return true;
  if (/^(failed|failure|broken|fractured)$/.test(word)) return false;
  if (field === 'outcome' && !text) throw new UserError('write "failed" or "run-out", or remove the row');
  if (field === 'outcome') throw new UserError(`write "failed" or "run-out" in place of "${text}"`, 'ambiguous');
  return readYesNo(text) === (field === 'runout');
}

function readCell(text: string, { field, unit }: Heading, units?: DisplayUnits): Partial<SpecimenLife> {
  if (field === 'outcome' || field === 'runout' || field === 'failed') return { runout: isRunout(text, field) };
  if (!field) return {};
  if (field !== 'cycles' && field !== 'stress' && field !== 'stroke') return { [field]: text };
  if (!text) return { [field]: undefined };
  if (field === 'cycles') return { cycles: parseQuantity(text, 'cycles', unit) };
  return { [field]: parseQuantity(text, levels[field].kind, unit || units?.label(levels[field].kind)) };
}

function readRow(
  { number, cells }: TextRow,
  columns: readonly Heading[],
  source: string,
  units?: DisplayUnits,
): Partial<SpecimenLife> {
  if (cells.slice(columns.length).some((cell) => cell.trim())) {
    throw new UserError(`${source}, row ${number}: there are more cells than headings. Check its separators.`);
  }
  const parts = columns.map((column, index) => {
    try {
      return readCell(cells[index]?.trim() ?? '', column, units);
    } catch (fault) {
      throw new UserError(`${source}, row ${number}, ${column.title}: ${messageOf(fault)}.`);
    }
  });
  return Object.assign({}, ...parts) as Partial<SpecimenLife>;
}

export const isHeadingRow = (cells: readonly string[]): boolean =>
  cells.some((cell) => readHeading(cell).field === 'cycles');

/** Where the table starts: at a heading for cycles, or at a row of several headings and nothing else. */
export function headingRowOf(rows: readonly TextRow[]): number {
  const start = rows.findIndex(({ cells }) => isHeadingRow(cells));
  const first = rows[0]?.cells ?? [];
  return start < 0 && first.length > 1 && first.every((cell) => readHeading(cell).field) ? 0 : start;
}

/** What the rows below the headings give. With `units`, a level needs no unit of its own. One bad cell refuses them all. */
export function readSpecimenRows(
  rows: readonly TextRow[],
  start: number,
  source: string,
  units?: DisplayUnits,
): { given: { number: number; values: Partial<SpecimenLife> }[]; warnings: string[] } {
  const body = rows.slice(start + 1).filter(({ cells }) => cells.some((cell) => cell.trim()));
  if (start < 0 || body.length === 0) {
    throw new UserError(
      `${source} has no specimens under a heading "Cycles". ` +
        'The other headings are Specimen, Batch, Stress (MPa), Stroke (mm), Outcome and Fracture.',
    );
  }
  if (body.length > MOST_SPECIMENS) {
    throw new UserError(
      `${source} has more than the ${MOST_SPECIMENS} specimens that a study holds. Split it.`,
      'limit',
    );
  }
  const columns = rows[start]!.cells.map(readHeading);
  const keys = columns.map(({ field }) => (field === 'runout' || field === 'failed' ? 'outcome' : field));
  const repeated = columns.find((_, index) => keys[index] && keys.indexOf(keys[index]) < index);
  if (repeated)
    throw new UserError(`${source}: "${repeated.title}" repeats an earlier column. Remove one.`, 'ambiguous');
  const unread = columns.filter(({ field, title }) => !field && title.trim()).map(({ title }) => `"${title}"`);
  const lacksOutcome = keys.includes('cycles') && !keys.includes('outcome');
  const warnings = [
    unread.length > 0 && `Columns that were not read: ${unread.join(', ')}.`,
    lacksOutcome && 'There is no Outcome column, so every specimen is taken as failed.',
  ].filter((warning) => warning !== false);
  const given = body.map((row) => ({
    number: row.number,
    values: { ...(lacksOutcome && { runout: false }), ...readRow(row, columns, source, units) },
  }));
  return { given, warnings };
}

/** The specimens below the first row that has a heading for cycles. */
export function readSpecimens(rows: readonly TextRow[], source: string): ReadSpecimens {
  const { given, warnings } = readSpecimenRows(
    rows,
    rows.findIndex(({ cells }) => isHeadingRow(cells)),
    source,
  );
  return {
    specimens: given.map(({ number, values }) => parseInput(specimenLifeSchema, values, `${source}, row ${number}`)),
    warnings,
  };
}
