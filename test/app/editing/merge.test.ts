import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { differences } from '#app/editing/differences.ts';
import { merge } from '#app/editing/merge.ts';

const row = (name, position = 0, baseline = 0) => ({ name, position, baseline });
const [a, b, c] = [row('A', 1), row('B', 2), row('C', 3)];

describe('a merge', () => {
  it.each([
    ['different values', { x: 1, y: 1 }, { x: 2, y: 1 }, { x: 1, y: 3 }, { x: 2, y: 3 }],
    ['a removed and an added key', { x: 1 }, {}, { x: 1, y: 3 }, { y: 3 }],
    ['the same change twice', { x: 1 }, { x: 2 }, { x: 2 }, { x: 2 }],
    ['a cell of a row that has moved up', [a, b, c], [a, b, row('C', 3, 9)], [b, c], [b, row('C', 3, 9)]],
    ['a cell of a row that was edited and moved', [a, b], [a, row('B', 2, 9)], [row('B', 7)], [row('B', 7, 9)]],
    ['a deleted and an added row', [a, b], [b], [a, b, c], [b, c]],
    ['a row put back before one that came later', [a], [a, b], [a, c], [a, b, c]],
    ['a row with an ID that is back already', [], [{ id: 1, x: 1 }], [{ id: 1, x: 2 }], [{ id: 1, x: 2 }]],
  ])('joins %s', (_, before, after, present, merged) => expect(merge({ before, after }, present)).toEqual(merged));

  it.each([
    ['one value changed in two ways', { x: 1 }, { x: 2 }, { x: 3 }],
    ['a change inside a part that has gone', { p: { x: 1 } }, { p: { x: 2 } }, {}],
    ['a change to a deleted row, though the next has the same value there', [a, b], [row('A', 1, 9), b], [b]],
    ['deleting a row that was changed', [a, b], [b], [row('A', 5), b]],
    ['a change to a row whose place another ID has', [{ id: 1, x: 0 }], [{ id: 1, x: 1 }], [{ id: 2, x: 0 }]],
  ])('refuses %s', (_, before, after, present) => expect(merge({ before, after }, present)).toBeUndefined());

  it('gives each row its own edits, wherever rows were deleted', () => {
    const fate = fc.constantFrom('kept', 'mine', 'theirs', 'both', 'I delete', 'they delete');
    fc.assert(
      fc.property(fc.array(fate, { maxLength: 12 }), (fates) => {
        const list = (mine, theirs) =>
          fates.flatMap((each, index) => {
            if ((mine && each === 'I delete') || (theirs && each === 'they delete')) return [];
            const has = (side) => each === side || each === 'both';
            return { name: `G${index}`, x: mine && has('mine') ? 1 : 0, y: theirs && has('theirs') ? 1 : 0, at: index };
          });
        expect(merge({ before: list(), after: list(true) }, list(false, true))).toEqual(list(true, true));
      }),
      { seed: 27, numRuns: 500 },
    );
  });
});

it('lists the differences of two documents by row, and not by place', () => {
  expect(differences({ rows: [a, b, c], tags: ['x'] }, { rows: [row('B', 2, 7), c], tags: ['x', 'y'] })).toEqual([
    { path: ['rows', 0], row: { name: 'A' }, before: a },
    { path: ['rows', 0, 'baseline'], row: { name: 'B' }, before: 0, after: 7 },
    { path: ['tags'], before: ['x'], after: ['x', 'y'] },
  ]);
});
