import { readFile, stat } from 'node:fs/promises';
import type { Element } from '@xmldom/xmldom';
import { sort } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { jobError } from '#app/job/job.ts';
import { findName, MAP_NAME } from '#app/views/form/names.ts';
import { all, childOf, childrenOf } from './dom.ts';
import { FormPackage } from './form-package.ts';
import { type Placeholder, placeholdersIn, textOf } from './placeholders.ts';
import { type Area, endText, parseArea } from './references.ts';
import type { Block } from './row-plan.ts';

export interface FormSheet {
  name: string;
  part: string;
  root: Element;
  /** The cells that hold names, each with the element that has its text. */
  named: Map<Element, Element>;
  /** Headers and footers that hold names. */
  margins: Element[];
  /** Those of text boxes and charts that hold names. */
  paragraphs: Element[];
  drawings: Element[];
  charts: Element[];
  blocks: Block[];
}

export interface Form {
  bytes: Uint8Array;
  parts: FormPackage;
  workbook: string;
  sheets: FormSheet[];
}

const LARGEST_FORM_BYTES = 20e6;

const hasName = (text: string | null): boolean => text?.includes('{{') ?? false;

export const placeOf = (cell: Element): Area => parseArea(cell.getAttribute('r')!);
export const mergedAreas = (root: Element): Area[] =>
  all(root, 'mergeCell').map((merge) => parseArea(merge.getAttribute('ref') ?? ''));
export const isMap = (text: string): boolean => text.replace(/\s/g, '').toLowerCase() === `{{${MAP_NAME}}}`;

/** The merged area that a cell begins, or else the cell. */
export function areaOf(cell: Element, merged: readonly Area[]): Area {
  const own = placeOf(cell);
  return merged.find(({ from }) => from.row === own.from.row && from.column === own.from.column) ?? own;
}

/** A row or a cell may leave out its address if it follows the one before. */
function numberCells(root: Element): void {
  let row = 0;
  for (const element of childrenOf(childOf(root, 'sheetData') ?? root, 'row')) {
    row = Number(element.getAttribute('r')) || row + 1;
    element.setAttribute('r', String(row));
    let column = 0;
    for (const cell of childrenOf(element, 'c')) {
      column = parseArea(cell.getAttribute('r') ?? '').from.column ?? column + 1;
      cell.setAttribute('r', endText({ row, column }));
    }
  }
}

function namedCells(root: Element, strings: readonly Element[]): Map<Element, Element> {
  const named = new Map<Element, Element>();
  for (const cell of all(root, 'c')) {
    const holder =
      cell.getAttribute('t') === 's' ? strings[Number(childOf(cell, 'v')?.textContent ?? NaN)] : childOf(cell, 'is');
    if (holder && hasName(textOf(holder))) named.set(cell, holder);
  }
  return named;
}

const listsIn = (text: string): string[] => placeholdersIn(text).flatMap(({ typed }) => findName(typed)?.list ?? []);

/** Rows that follow each other and name one list repeat together, with the rows that their names are merged over. */
function blocksOf(
  { root, named }: Pick<FormSheet, 'root' | 'named'>,
  refuse: (cell: Element, why: string) => void,
): Block[] {
  const merged = mergedAreas(root);
  const blocks: Block[] = [];
  for (const [cell, holder] of sort(named, ([cell]) => placeOf(cell).from.row)) {
    for (const list of listsIn(textOf(holder))) {
      const { from, to } = areaOf(cell, merged);
      const above = blocks.at(-1);
      if (above?.list === list && from.row! <= above.last + 1) above.last = Math.max(above.last, to.row!);
      else if (above && from.row! <= above.last) refuse(cell, `a row cannot repeat for both ${above.list} and ${list}`);
      else blocks.push({ list, first: from.row!, last: to.row! });
    }
  }
  return blocks;
}

function faultOf({ typed, isClosed }: Placeholder, isInCell: boolean): string | undefined {
  const name = findName(typed);
  if (!isClosed) return `"{{${typed.slice(0, 40)}" is not closed by }}`;
  if (isMap(`{{${typed}}}`)) return `{{${MAP_NAME}}} must stand alone in a cell`;
  if (!name) return `{{${typed}}} is not a name that SpringLab knows. The starter form lists them all`;
  return name.list && !isInCell ? `{{${typed}}} repeats its row, so it must be in a cell` : undefined;
}

function readSheet(
  parts: FormPackage,
  name: string,
  part: string,
  strings: readonly Element[],
  faults: string[],
): FormSheet {
  const root = parts.xml(part);
  numberCells(root);
  const links = parts.links(part, 'drawing');
  const drawings = links.map((link) => parts.xml(link.part));
  const charts = links.flatMap((link) => parts.links(link.part, 'chart')).map((link) => parts.xml(link.part));
  const named = namedCells(root, strings);
  const margins = all(root, 'headerFooter')
    .flatMap((each) => childrenOf(each))
    .filter(({ textContent }) => hasName(textContent));
  const paragraphs = [...drawings, ...charts].flatMap((each) => all(each, 'p')).filter((each) => hasName(textOf(each)));

  const refuse = (where: Element | string, why: string | undefined): void => {
    const place = typeof where === 'string' ? where : `cell ${where.getAttribute('r')}`;
    if (why) faults.push(`sheet "${name}", ${place}: ${why}`);
  };
  const check = (where: Element | string, text: string): void =>
    placeholdersIn(text).forEach((each) => refuse(where, faultOf(each, typeof where !== 'string')));
  for (const [cell, holder] of named) if (!isMap(textOf(holder))) check(cell, textOf(holder));
  for (const margin of margins)
    check(margin.localName!.endsWith('Header') ? 'the header' : 'the footer', margin.textContent!);
  for (const paragraph of paragraphs) check('a text box or a chart', textOf(paragraph));
  for (const formula of all(root, 'f').filter(({ textContent }) => /\{\{.*\}\}/.test(textContent!)))
    refuse(
      formula.parentNode as Element,
      'a name cannot be in a formula. Give it a cell of its own, and refer to that',
    );
  return { name, part, root, named, margins, paragraphs, drawings, charts, blocks: blocksOf({ root, named }, refuse) };
}

async function bytesOf(fileName: string, path: string): Promise<Buffer> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile())
    throw new UserError(`The form ${fileName} was not found. Check its name and its folder.`, 'not-found');
  if (found.size > LARGEST_FORM_BYTES)
    throw new UserError(
      `${fileName} is over ${LARGEST_FORM_BYTES / 1e6} MB, which is too large for a form. Make its pictures smaller.`,
      'limit',
    );
  return readFile(path);
}

/** Finds the names of a form, and refuses one that could not be filled in. */
export async function readForm(fileName: string, path: string): Promise<Form> {
  const bytes = await bytesOf(fileName, path);
  const parts = await FormPackage.of(fileName, bytes);
  const workbook = parts.links('', 'officeDocument')[0]?.part;
  if (workbook?.endsWith('.xml') !== true || parts.xml(workbook).localName !== 'workbook') throw parts.notWorkbook();
  if (parts.contentTypeOf(workbook)?.getAttribute('ContentType')?.includes('macroEnabled'))
    throw new UserError(`${fileName} is a workbook with macros. Save the form as an .xlsx file.`);
  const strings = parts.links(workbook, 'sharedStrings').flatMap(({ part }) => childrenOf(parts.xml(part), 'si'));
  const links = [...parts.links(workbook, 'worksheet'), ...parts.links(workbook, 'chartsheet')];
  const faults: string[] = [];
  const sheets = all(parts.xml(workbook), 'sheet').flatMap((sheet) => {
    const id = Array.from(sheet.attributes).find(({ localName }) => localName === 'id')?.value;
    const link = links.find((each) => each.id === id);
    return link ? readSheet(parts, sheet.getAttribute('name') ?? '', link.part, strings, faults) : [];
  });
  if (faults.length > 0) throw jobError(fileName, faults);
  if (sheets.every(({ named, margins, paragraphs }) => named.size + margins.length + paragraphs.length === 0))
    throw new UserError(`${fileName} has no name to fill in. Type names such as {{title}} in its cells.`);
  return { bytes, parts, workbook, sheets };
}
