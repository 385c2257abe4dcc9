import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nextTick } from 'vue';
import { withNamesFollowed } from '#app/campaign/follow-names.ts';
import { UserError } from '#app/errors/user-error.ts';
import { Editor } from '#renderer/editing/editor.ts';
import { editDocument } from '#test/support/edit.ts';
import { openServices } from '#test/support/services.ts';

/** A window on the real services, with one test open. */
async function openWindow(services, id) {
  const window = { reports: [], refusal: undefined };
  const waiting = new Set();
  function call(name, input) {
    const isRefused = name === 'documents.edit' && window.refusal;
    const answer = isRefused ? Promise.reject(window.refusal) : services.call(name, structuredClone(input));
    const ended = answer.catch(() => undefined).then(() => waiting.delete(ended));
    waiting.add(ended);
    return answer;
  }
  const editor = new Editor({ call, report: (error) => window.reports.push(error.message) });
  const stopListening = services.onEvent(
    (name, { table }) => name === 'workspace.changed' && queueMicrotask(() => editor.changed(table)),
  );
  const document = editor.document('test', id);
  const hide = editor.show(document);

  async function settle() {
    do await new Promise(setImmediate);
    while (waiting.size > 0);
  }
  await settle();
  return Object.assign(window, {
    editor,
    document,
    settle,
    hide,
    stored: () => services.call('tests.get', { id }),
    close: () => (hide(), stopListening()),
    /** One keystroke. */
    type(change) {
      editor.beginTyping();
      change(document.draft.value);
      return nextTick();
    },
    async edit(change) {
      change(document.draft.value);
      await settle();
    },
    undo: () => editor.undo().finally(settle),
    redo: () => editor.redo().finally(settle),
  });
}

async function newWindow(gauges = [{ name: 'A' }, { name: 'B' }]) {
  const services = openServices();
  const { id } = await services.call('tests.create', { title: 'Test', gauges });
  const outside = (change) => editDocument(services.call, 'test', id, (test) => ({ ...test, ...change }));
  return Object.assign(await openWindow(services, id), { services, id, outside });
}

describe('typing', () => {
  it('shows in the results at each key, and is saved only when it is confirmed', async () => {
    const { type, editor, document, stored, settle } = await newWindow();
    await type((test) => (test.limits.minCycles = 19));
    await settle();
    expect([document.valid.value.limits, (await stored()).limits]).toEqual([{ minCycles: 19 }, {}]);
    await type((test) => (test.limits.minCycles = 190_000));
    editor.confirm();
    expect(await editor.whenSaved()).toBe(true);
    expect((await stored()).limits).toEqual({ minCycles: 190_000 });
  });

  it('goes on undisturbed while a run arrives', async () => {
    const { type, editor, stored, settle, services, id } = await newWindow();
    await type((test) => (test.title = 'Half'));
    await services.call('tests.addRun', { testId: id, run: { name: 'Road', recordingId: 'road' } });
    await settle();
    editor.confirm();
    await settle();
    expect(await stored()).toMatchObject({ title: 'Half', runs: [{ name: 'Road' }] });
  });

  it('gives way, and says so, when another window changes that very value', async () => {
    const { type, document, settle, outside, reports } = await newWindow();
    await type((test) => (test.title = 'Mine'));
    await outside({ title: 'Theirs' });
    await settle();
    expect([document.draft.value.title, reports]).toEqual(['Theirs', [expect.stringContaining('was not saved')]]);
  });
});

describe('an edit that is not valid', () => {
  it('is saved when another field makes it valid, though a third is still bad', async () => {
    const { edit, stored, document } = await newWindow();
    await edit((test) => (test.limits.maxRate = 50));
    await edit((test) => (test.limits.minRate = 80));
    await edit((test) => (test.limits.maxStress = -1));
    expect((await stored()).limits).toEqual({ maxRate: 50 });
    await edit((test) => (test.limits.maxRate = 90));
    expect((await stored()).limits).toEqual({ minRate: 80, maxRate: 90 });
    expect(document.errors.value).toEqual({ 'limits.maxStress': 'must be above zero' });
  });

  it('waits for the others that complete it', async () => {
    const { edit, stored } = await newWindow();
    await edit((test) => (test.gauges[0].name = ''));
    for (const part of [{ leaf: 1 }, { side: 'rear' }, { position: 0.1 }]) {
      expect((await stored()).gauges[1].leaf).toBeUndefined();
      await edit((test) => Object.assign(test.gauges[1], part));
    }
    expect((await stored()).gauges).toMatchObject([{ name: 'A' }, { leaf: 1, side: 'rear', position: 0.1 }]);
  });

  it('is never saved in part', async () => {
    const { edit, stored } = await newWindow();
    await edit((test) => Object.assign(test, { title: 'New', poisson: 7 }));
    await edit((test) => (test.conditions.rig = 'Rig'));
    expect(await stored()).toMatchObject({ title: 'Test', conditions: { rig: 'Rig' } });
  });

  it('is held back by a further rule only if it breaks that rule itself', async () => {
    const { edit, stored, document } = await newWindow();
    document.checks.add(({ gauges }) =>
      Object.fromEntries(gauges.flatMap(({ name }, at) => (name < 'M' ? [[at, `${name} is early`]] : []))),
    );
    await edit((test) => (test.gauges[1].name = 'C'));
    await edit((test) => (test.gauges[0].baseline = 5));
    expect((await stored()).gauges).toMatchObject([{ baseline: 5 }, { name: 'B' }]);
  });

  it('carries nothing along until it is corrected', async () => {
    const { edit, stored, document, outside, settle } = await newWindow();
    document.follow = withNamesFollowed;
    const stresses = [
      { gauge: 'A', stress: 1 },
      { gauge: 'B', stress: 2 },
    ];
    await outside({ runs: [{ id: 'r', recordingId: 'r', name: 'Road', baseline: { from: 'typed', stresses } }] });
    await settle();
    await edit((test) => (test.gauges[0].name = 'B'));
    await edit((test) => (test.gauges[0].name = 'C'));
    expect((await stored()).runs[0].baseline.stresses).toEqual([{ gauge: 'C', stress: 1 }, stresses[1]]);
  });
});

describe('undo', () => {
  it('takes a bad value back first, and says what each step was', async () => {
    const { edit, undo, stored, document } = await newWindow();
    await edit((test) => (test.limits.maxStress = 5));
    await edit((test) => (test.poisson = 7));
    expect([await undo(), document.errors.value]).toEqual(['the change that could not be saved', {}]);
    expect([await undo(), await undo(), (await stored()).limits]).toEqual(['the change to the limits', undefined, {}]);
  });

  it('keeps what others have done, and refuses to go over it', async () => {
    const { edit, undo, stored, outside, settle } = await newWindow();
    await edit((test) => (test.title = 'Mine'));
    await edit((test) => (test.poisson = 0.2));
    await outside({ title: 'Theirs' });
    await settle();
    await undo();
    await expect(undo()).rejects.toThrow('has been changed in another way');
    const { title, poisson } = await stored();
    expect([title, poisson]).toEqual(['Theirs', undefined]);
  });

  it('passes over a document that is not on the screen, until it is again', async () => {
    const { edit, undo, hide, editor, document, settle, stored } = await newWindow();
    await edit((test) => (test.title = 'Mine'));
    hide();
    expect(await undo()).toBeUndefined();
    editor.show(document);
    await settle();
    await undo();
    expect((await stored()).title).toBe('Test');
  });

  it('makes one step of edits that belong together', async () => {
    const { edit, undo, redo, editor, stored } = await newWindow();
    await editor.steps.together(async () => {
      await edit((test) => (test.title = 'Both'));
      await edit((test) => (test.poisson = 0.2));
    });
    await undo();
    expect([(await stored()).title, (await stored()).poisson]).toEqual(['Test', undefined]);
    await redo();
    expect(await stored()).toMatchObject({ title: 'Both', poisson: 0.2 });
  });
});

it('a refused edit is no longer shown and is no step, and a refused undo can be tried again', async () => {
  const window = await newWindow();
  const { edit, undo, document, reports } = window;
  await edit((test) => (test.title = 'First'));
  window.refusal = new UserError('The disk is full.');
  await edit((test) => (test.title = 'Second'));
  expect([document.draft.value.title, reports]).toEqual(['First', ['The disk is full.']]);
  expect([await undo(), document.draft.value.title]).toEqual([undefined, 'First']);
  window.refusal = undefined;
  await undo();
  expect((await window.stored()).title).toBe('Test');
});

/**
 * The model knows nothing of merging. Each cell has the last good value that was confirmed in it, and may show a bad one.
 * A row is saved once its position is good. Undo goes back through the states that were saved.
 */
it('stores exactly the last good value of each field, through edits, slips, undo and reloads', async () => {
  const services = openServices();
  const LIMITS = ['maxStress', 'minCycles', 'minLifeRepeats'];
  const value = fc.oneof(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 1, max: 999 }), fc.constant(-1));
  const typing = fc.record({
    act: fc.constantFrom('enter', 'enter', 'enter', 'escape'),
    field: fc.nat(7),
    keys: fc.array(value, { minLength: 1, maxLength: 3 }),
  });
  const other = fc.record({
    act: fc.constantFrom('add', 'add', 'delete', 'undo', 'undo', 'redo', 'reload', 'outside', 'discard'),
    field: fc.nat(7),
    keys: fc.tuple(value),
  });
  const move = fc.tuple(fc.oneof(typing, other), fc.boolean());

  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 10, maxLength: 30 }), async (moves) => {
      const { id } = await services.call('tests.create', { title: 'Test' });
      let window = await openWindow(services, id);
      let model = { limits: LIMITS.map((name) => ({ name })), rows: [] };
      let [past, future, operator, made] = [[], [], undefined, 0];
      const cells = () => [...model.limits, ...model.rows];
      const listed = (of, key) => of.flatMap((cell) => (cell[key] === undefined ? [] : [[cell.name, cell[key]]]));
      const expected = (key) => [listed(model.limits, key), listed(model.rows, key)];
      const found = ({ limits, gauges }) => [
        LIMITS.flatMap((name) => (limits[name] === undefined ? [] : [[name, limits[name]]])),
        gauges.map(({ name, position }) => [name, position]),
      ];
      const put = (test, { name }, figure) =>
        LIMITS.includes(name)
          ? (test.limits[name] = figure)
          : (test.gauges.find((gauge) => gauge.name === name).position = figure);
      const set = (cell, figure) => Object.assign(cell, { shown: figure }, figure > 0 && { saved: figure });
      const withoutBad = ({ limits, rows }) => ({
        limits: limits.map((cell) => ({ ...cell, shown: cell.saved })),
        rows: rows.filter(({ saved }) => saved).map((cell) => ({ ...cell, shown: cell.saved })),
      });

      for (const [{ act, field, keys }, waits] of moves) {
        const { editor, document } = window;
        const [before, cell] = [withoutBad(model), cells()[field % cells().length]];
        if (act === 'enter' || act === 'escape') {
          for (const figure of keys) await window.type((test) => put(test, cell, figure));
          if (act === 'escape') editor.cancel();
          else set(cell, keys.at(-1));
        } else if (act === 'add') {
          const name = `G${++made}`;
          model.rows.push(set({ name }, keys[0]));
          document.draft.value.gauges.push({ name, channel: name, leaf: 1, side: 'front', position: keys[0] });
        } else if (act === 'delete' && model.rows.length > 0) {
          model.rows.splice(field % model.rows.length, 1);
          document.draft.value.gauges.splice(field % (model.rows.length + 1), 1);
        } else if (act === 'outside') {
          operator = `Operator ${++made}`;
          await editDocument(services.call, 'test', id, (test) => ({ ...test, conditions: { operator } }));
        } else if (act === 'reload') {
          window.close();
          await window.settle();
          [window, model, past, future] = [await openWindow(services, id), before, [], []];
        } else if (act !== 'delete') {
          document.discard();
          const [from, to] = act === 'undo' ? [past, future] : act === 'redo' ? [future, past] : [[], []];
          if (from.length > 0) to.push(before);
          model = from.pop() ?? before;
          if (act !== 'discard') void editor[act]();
        }
        window.editor.confirm();
        const isNewState = JSON.stringify(withoutBad(model)) !== JSON.stringify(before);
        if (isNewState && act !== 'undo' && act !== 'redo') [past, future] = [[...past, before], []];

        expect(found(window.document.draft.value)).toEqual(expected('shown'));
        expect(found(window.document.valid.value)).toEqual(expected('saved'));
        if (!waits) continue;
        await window.settle();
        const stored = await window.stored();
        expect([found(stored), stored.conditions.operator, window.reports]).toEqual([expected('saved'), operator, []]);
      }
      window.close();
    }),
    { seed: 27, numRuns: Number(process.env.SPRINGLAB_TRIALS ?? 60) },
  );
});
