import type { Element } from '@xmldom/xmldom';
import { groups } from 'd3-array';
import { peakMap } from '#app/report/campaign/map-blocks.ts';
import type { FormSubject } from '#app/views/form/field.ts';
import { FormValues } from '#app/views/form/names.ts';
import { all, append, changeAttribute, changeText, childOf, childrenOf, placeBefore, remove } from './dom.ts';
import { Filler } from './fill-text.ts';
import { movedFormula, moveReferences, type Plans, unshareFormulas } from './move-references.ts';
import { placeMap } from './place-map.ts';
import { textOf } from './placeholders.ts';
import { type Form, type FormSheet, isMap, placeOf } from './read-form.ts';
import { changeReferences, endText, parseArea } from './references.ts';
import { type Block, type Copy, RowPlan } from './row-plan.ts';

const AFTER_CALCULATION =
  'oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst'.split(
    ' ',
  );

/** A result that was stored with the form is of its names, and not of their values. */
function forgetResults(root: Element): boolean {
  const formulas = all(root, 'c').flatMap((cell) => childOf(cell, 'f') ?? []);
  const arrays = formulas
    .filter((each) => each.getAttribute('t') === 'array')
    .map((each) => parseArea(each.getAttribute('ref') ?? ''));
  const isInArray = (cell: Element): boolean =>
    arrays.some(({ from, to }) => {
      const { row, column } = placeOf(cell).from;
      return from.row! <= row! && row! <= to.row! && from.column! <= column! && column! <= to.column!;
    });
  for (const cell of all(root, 'c').filter((each) => childOf(each, 'f') ?? isInArray(each))) {
    remove(childOf(cell, 'v'));
    cell.removeAttribute('t');
  }
  return formulas.length > 0;
}

function calculateOnOpening({ parts, workbook }: Form): void {
  const root = parts.xml(workbook);
  (childOf(root, 'calcPr') ?? placeBefore(append(root, 'calcPr'), AFTER_CALCULATION)).setAttribute(
    'fullCalcOnLoad',
    '1',
  );
  // It lists the formulas by their cells. Excel makes it again.
  for (const chain of parts.links(workbook, 'calcChain')) parts.drop(chain);
}

/** Writes the rows of a sheet in their new places, and gives the cells that ask for the map. */
function fillRows({ name: home, root, named }: FormSheet, plans: Plans, filler: Filler): Element[] {
  const data = childOf(root, 'sheetData');
  if (!data) return [];
  const plan = plans.get(home.toLowerCase()) ?? new RowPlan([], () => 0);
  const numberOf = (row: Element): number => Number(row.getAttribute('r'));
  const maps: Element[] = [];

  /** `row` is `source` itself, or a clone of it. */
  function write(source: Element, row: Element, copy?: Copy): void {
    const number = plan.row(numberOf(source), copy);
    const originals = childrenOf(source, 'c');
    row.setAttribute('r', String(number));
    childrenOf(row, 'c').forEach((cell, place) => {
      cell.setAttribute('r', endText({ column: placeOf(cell).from.column, row: number }));
      const [holder, formula] = [named.get(originals[place]!), childOf(cell, 'f')];
      if (holder && isMap(textOf(holder)) && !copy?.index) maps.push(cell);
      if (holder) filler.cell(cell, holder, copy?.index ?? 0);
      if (!formula) return;
      changeText(formula, (text) => movedFormula(text, plans, { home, copy }));
      changeAttribute(formula, 'ref', (area) => changeReferences(area, (each) => plan.area(each, { copy })));
    });
  }

  if (plan.blocks.length === 0) {
    for (const row of childrenOf(data, 'row')) write(row, row);
    return maps;
  }
  // Rows go into a new element, because xmldom counts all the children again whenever one is put among them.
  const filled = data.cloneNode(false);
  const blockOf = (row: number): Block | undefined => plan.blockOf({ from: { row }, to: { row } });
  for (const [stretch, rows] of groups(childrenOf(data, 'row'), (row) => blockOf(numberOf(row)) ?? row))
    for (const copy of 'list' in stretch ? plan.copiesOf(stretch) : [undefined])
      for (const row of rows) write(row, filled.appendChild(row.cloneNode(true)) as Element, copy);
  root.replaceChild(filled, data);
  return maps;
}

/** The bytes of a form with the values of a test in place of its names. The form is used up. */
export function fillForm(form: Form, subject: FormSubject): Uint8Array {
  const { parts, workbook, sheets } = form;
  const values = new FormValues(subject);
  const filler = new Filler(form, values);
  const repeating = sheets.filter(({ blocks }) => blocks.length > 0);
  const plans = new Map(
    repeating.map(({ name, blocks }) => [
      name.toLowerCase(),
      new RowPlan(blocks, (list) => values.rowsOf(list).length),
    ]),
  );

  if (sheets.filter(({ root }) => forgetResults(root)).length > 0) calculateOnOpening(form);
  if (plans.size > 0) {
    for (const { root } of sheets) unshareFormulas(root);
    moveReferences(form, plans);
  }
  for (const sheet of sheets) {
    for (const margin of sheet.margins) filler.margin(margin);
    for (const paragraph of sheet.paragraphs) filler.paragraph(paragraph);
    // The heading of an Excel table must be the same in the table as in its cell.
    for (const column of parts.links(sheet.part, 'table').flatMap(({ part }) => all(parts.xml(part), 'tableColumn')))
      changeAttribute(column, 'name', (name) => filler.text(name));
    for (const cell of fillRows(sheet, plans, filler))
      placeMap(parts, sheet, cell, (aspect) => peakMap(subject, aspect));
  }

  // No cell uses these shared strings now.
  for (const holder of new Set(
    sheets.flatMap(({ named }) => [...named.values()]).filter(({ localName }) => localName === 'si'),
  )) {
    remove(...childrenOf(holder));
    append(holder, 't');
    (holder.parentNode as Element).removeAttribute('count');
  }
  const type = parts.contentTypeOf(workbook);
  if (type) changeAttribute(type, 'ContentType', (name) => name.replace('.template.', '.sheet.'));
  return parts.zip();
}
