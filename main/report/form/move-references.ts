import type { Element } from '@xmldom/xmldom';
import { all, changeAttribute, changeText, childOf, childrenOf, remove } from './dom.ts';
import { type Form, type FormSheet, placeOf } from './read-form.ts';
import { type Area, areaText, changeReferences, copied, type End, parseArea } from './references.ts';
import type { Copy, RowPlan } from './row-plan.ts';

/** By the name of the sheet, in lower case. A sheet that repeats no rows has none. */
export type Plans = ReadonlyMap<string, RowPlan>;

interface Standpoint {
  /** The sheet of a reference that names none. */
  home?: string;
  copy?: Copy | undefined;
  /** A single cell of a block stands for all its copies. */
  grows?: boolean;
}

export function movedFormula(formula: string, plans: Plans, { home = '', copy, grows }: Standpoint): string {
  return changeReferences(formula, (reference) => {
    const sheet = (reference.sheet ?? home).toLowerCase();
    const seen = { copy: sheet === home.toLowerCase() ? copy : undefined, grows: grows ?? reference.isSummed };
    return plans.get(sheet)?.area(reference, seen) ?? reference;
  });
}

/** Excel stores a formula that was filled down only once. Each cell needs its own before rows come between them. */
export function unshareFormulas(root: Element): void {
  const shared = all(root, 'f').filter((formula) => formula.getAttribute('t') === 'shared');
  const at = (formula: Element): End => placeOf(formula.parentNode as Element).from;
  const masters = new Map(
    shared
      .filter(({ textContent }) => textContent)
      .map((each) => [each.getAttribute('si'), { text: each.textContent!, ...at(each) }]),
  );
  for (const formula of shared) {
    const [master, { row, column }] = [masters.get(formula.getAttribute('si')), at(formula)];
    if (master) formula.textContent = copied(master.text, row! - master.row!, column! - master.column!);
    for (const name of ['t', 'si', 'ref']) formula.removeAttribute(name);
  }
}

/**
 * Conditional formats and validations. Their formulas are written for their first cell, and step on from there. One that is
 * stretched over the copies of a block must not step away from the cells outside it.
 */
function moveRules({ name: home, root }: FormSheet, plans: Plans): void {
  const plan = plans.get(home.toLowerCase());
  for (const rule of [...all(root, 'conditionalFormatting'), ...all(root, 'dataValidation')]) {
    const extended = childOf(rule, 'sqref');
    const block = plan?.blockOf(parseArea((extended?.textContent ?? rule.getAttribute('sqref') ?? '').split(' ')[0]!));
    const pin = (end: End): End =>
      !block || plan!.blockOf({ from: end, to: end }) === block ? end : { ...end, fixedRow: true };
    const formulas = ['formula', 'formula1', 'formula2', 'f'].flatMap((name) => all(rule, name));
    for (const formula of formulas.filter((each) => childrenOf(each).length === 0))
      changeText(formula, (text) => {
        const pinned = changeReferences(text, ({ from, to, isCell }) => ({ from: pin(from), to: pin(to), isCell }));
        return movedFormula(pinned, plans, { home, copy: block && { block, index: 0 } });
      });
    const stretched = (areas: string): string => movedFormula(areas, plans, { home, grows: true });
    if (extended) changeText(extended, stretched);
    else changeAttribute(rule, 'sqref', stretched);
  }
}

/** A merge within a block is copied with it. One that reaches into a block from outside is stretched. */
function moveMerges(root: Element, plan: RowPlan): void {
  for (const merge of all(root, 'mergeCell')) {
    const area = parseArea(merge.getAttribute('ref') ?? '');
    const [block, parent] = [plan.blockOf(area), merge.parentNode as Element];
    const areas: Area[] = block ? plan.copiesOf(block).map((copy) => plan.area(area, { copy })) : [plan.area(area)];
    for (const each of areas) (parent.appendChild(merge.cloneNode()) as Element).setAttribute('ref', areaText(each));
    remove(merge);
  }
  for (const merges of all(root, 'mergeCells')) merges.setAttribute('count', String(childrenOf(merges).length));
}

/** Pictures, charts, boxes and controls move with their top row, and keep their size. They count rows from 0. */
function moveAnchors(roots: readonly Element[], plan: RowPlan): void {
  const shiftOf = (row: number): number => plan.row(row + 1) - (row + 1);
  for (const from of roots.flatMap((root) => all(root, 'from'))) {
    const rows = [from, childOf(from.parentNode as Element, 'to')].flatMap((end) => (end && childOf(end, 'row')) ?? []);
    const shift = shiftOf(Number(rows[0]?.textContent));
    for (const row of rows) changeText(row, (text) => String(Number(text) + shift));
  }
  // Comments and check boxes are in an older notation: left, offset, top, offset, right, offset, bottom, offset.
  for (const data of roots.flatMap((root) => all(root, 'ClientData'))) {
    const [anchor, row] = [childOf(data, 'Anchor'), childOf(data, 'Row')];
    const corners = anchor?.textContent?.split(',').map(Number) ?? [];
    const shift = shiftOf(row ? Number(row.textContent) : corners[2]!);
    if (anchor) anchor.textContent = corners.map((value, place) => value + (place % 4 === 2 ? shift : 0)).join(', ');
    if (row) changeText(row, (text) => String(Number(text) + shift));
  }
}

function moveOwnAreas({ parts }: Form, { part, root, drawings }: FormSheet, plan: RowPlan): void {
  const linked = (...types: string[]): Element[] =>
    types.flatMap((type) => parts.links(part, type)).map((link) => parts.xml(link.part));
  const move = (elements: Element[], attribute: string, grows: boolean): void => {
    for (const each of elements)
      changeAttribute(each, attribute, (areas) => changeReferences(areas, (area) => plan.area(area, { grows })));
  };
  const tables = linked('table');
  const within = (roots: Element[], ...names: string[]): Element[] =>
    roots.flatMap((each) => names.flatMap((name) => all(each, name)));
  move(
    [...tables, ...within([root, ...tables], 'dimension', 'autoFilter', 'sortState', 'sortCondition', 'hyperlink')],
    'ref',
    true,
  );
  move(within([root], 'protectedRange', 'ignoredError'), 'sqref', true);
  move(within(linked('comments', 'threadedComment'), 'comment', 'threadedComment'), 'ref', false);
  for (const pageBreak of within(all(root, 'rowBreaks'), 'brk'))
    changeAttribute(pageBreak, 'id', (row) => String(plan.lastRow(Number(row))));
  moveMerges(root, plan);
  moveAnchors([root, ...drawings, ...linked('vmlDrawing')], plan);
}

/** A series of one cell in a block is the whole list. The stored points of a changed series would be of the wrong length. */
function moveSeries(chart: Element, plans: Plans): void {
  for (const formula of all(chart, 'f')) {
    const [before, holder] = [formula.textContent, formula.parentNode as Element];
    changeText(formula, (text) => movedFormula(text, plans, { grows: holder.parentNode!.localName !== 'tx' }));
    if (formula.textContent !== before)
      remove(...childrenOf(holder).filter(({ localName }) => localName!.endsWith('Cache')));
  }
}

/** Makes all that refers to rows follow them, but for the formulas of cells, which go with their rows. */
export function moveReferences(form: Form, plans: Plans): void {
  for (const sheet of form.sheets) {
    const { name: home, root } = sheet;
    const moved = (text: string): string => movedFormula(text, plans, { home });
    const plan = plans.get(home.toLowerCase());
    if (plan) moveOwnAreas(form, sheet, plan);
    moveRules(sheet, plans);
    for (const link of all(root, 'hyperlink')) changeAttribute(link, 'location', moved);
    for (const control of all(root, 'sparkline').flatMap((each) => childrenOf(each))) changeText(control, moved);
    for (const box of sheet.drawings.flatMap((drawing) => all(drawing, 'sp'))) changeAttribute(box, 'textlink', moved);
    for (const chart of sheet.charts) moveSeries(chart, plans);
  }
  for (const name of all(form.parts.xml(form.workbook), 'definedName'))
    changeText(name, (text) => movedFormula(text, plans, { grows: true }));
}
