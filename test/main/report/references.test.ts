import { expect, test } from 'vitest';
import { movedFormula } from '#main/report/form/move-references.ts';
import { RowPlan } from '#main/report/form/row-plan.ts';

// Row 5 becomes rows 5 to 7, and rows 10 and 11 become rows 12 to 15.
const blocks = [
  { list: 'three', first: 5, last: 5 },
  { list: 'two', first: 10, last: 11 },
];
const plan = new RowPlan(blocks, (list) => ({ three: 3, two: 2 })[list]);
const plans = new Map([
  ["kim's 양식", plan],
  ['양식', plan],
]);

test.each([
  ['C4+C5+C6+$C$12', 'C4+C5+C8+$C$16'],
  ['SUM(C5:C5)+MAX(C5)+SUM(C4:C11)+SUM(C:C)+SUM(6:6)', 'SUM(C5:C7)+MAX(C5:C7)+SUM(C4:C15)+SUM(C:C)+SUM(8:8)'],
  [
    "'Kim''s 양식'!C6+양식!C6+Other!C6+'C6 old'!C6+[1]양식!C6",
    "'Kim''s 양식'!C8+양식!C8+Other!C6+'C6 old'!C6+[1]양식!C6",
  ],
  ['LOG10(C6)&"C6 "" C6"&Table6[C6]&my_C6&1E6', 'LOG10(C8)&"C6 "" C6"&Table6[C6]&my_C6&1E6'],
  ['SUM(C6:C1048576)', 'SUM(C8:C1048576)'],
])('%s follows the rows', (formula, moved) => expect(movedFormula(formula, plans, { home: '양식' })).toBe(moved));

test('a formula in a copy means its own row, and other rows stay what they were', () => {
  const copy = { block: blocks[0], index: 1 };
  expect(movedFormula('C5/B2+SUM($C$5:C5)/SUM($C$5:$C$5)+$C$5+C9', plans, { home: '양식', copy })).toBe(
    'C6/B2+SUM($C$5:C6)/SUM($C$5:$C$7)+$C$5+C11',
  );
});
