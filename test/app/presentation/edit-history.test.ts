import { expect, test } from 'vitest';
import { changedParts, historyFrom, redone, undone, withEdit } from '#app/presentation/edit-history.ts';

const after = (...edits) => edits.reduce((history, edit) => withEdit(history, ...edit), historyFrom('start'));

test('the changes of one gesture are one step', () => {
  const history = after(['1', 1], ['12', 1], ['x', 2]);
  expect(undone(history).present).toBe('12');
  expect(undone(undone(history)).present).toBe('start');
  expect(undone(undone(undone(history))).present).toBe('start');
  expect(redone(redone(undone(undone(history)))).present).toBe('x');
});

test('a gesture that ends where it began is no step', () => {
  expect(after(['1', 1], ['start', 1]).past).toEqual([]);
  expect(after(['1', 1], ['start', 2]).past).toEqual(['start', '1']);
});

test('an edit after an undo is a step of its own, and ends the redo', () => {
  const history = withEdit(undone(after(['a', 1], ['b', 2])), 'c', 2);
  expect(history).toMatchObject({ past: ['start', 'a'], present: 'c', future: [] });
});

test('the order of keys is no change', () => {
  expect(withEdit(historyFrom({ a: 1, b: 2 }), { b: 2, a: 1, c: undefined }, 1).past).toEqual([]);
  expect(changedParts({ a: { x: 1, y: 2 }, b: 1 }, { a: { y: 2, x: 1 }, b: 2 }, { a: 'A', b: 'B' })).toEqual(['B']);
});
