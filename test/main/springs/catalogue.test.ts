import { describe, expect, it } from 'vitest';
import { testSchema } from '#app/campaign/test.ts';
import { snapshotSpring } from '#main/springs/snapshot.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveSpecimens } from '#test/support/edit.ts';
import { openServices } from '#test/support/services.ts';
import { flatSpring, saveAll } from './sample-springs.ts';

const idsFound = async (services, query) => (await services.call('springs.search', query)).rows.map(({ id }) => id);

describe('searching', () => {
  it('finds Korean, Japanese and German names as people type them, and takes signs as text', async () => {
    const services = openServices();
    await saveAll(services, [
      flatSpring('de', { partNumber: 'LS-204', name: 'Große Blattfeder', customer: 'Müller' }),
      flatSpring('ko', { name: '뒤 판스프링', tags: ['트럭'] }),
      flatSpring('ja', { name: 'リーフスプリング', notes: "100% O'Neil" }),
    ]);
    const queries = {
      de: ['GROSSE', 'muller', 'mueller', 'blatt müller', 'ls204', 'ＬＳ－２０４'],
      ko: ['판스프링', '판ㅅ', '트럭'.normalize('NFD')],
      ja: ['りーふ', 'ﾘｰﾌ', '%', "o'neil"],
    };
    for (const [id, texts] of Object.entries(queries)) {
      for (const text of texts) expect(await idsFound(services, { text }), text).toEqual([id]);
    }
    for (const text of ['_', 'blatt 트럭', "' OR 1=1 --"]) expect(await idsFound(services, { text })).toEqual([]);
  });

  it.each([
    ['de', ['Zug', 'Äpfel', 'achse', 'Azur', 'Öse', 'Ofen', 'LS-10', 'LS-9']],
    ['ko', ['하부', '강판', '가재', '나사', '각도']],
    ['ja', ['リーフ', 'ばね', 'アーム', 'いた', 'クランプ']],
  ])('sorts names as the %s collator does', async (language, names) => {
    const services = openServices();
    await saveAll(
      services,
      names.map((name) => flatSpring(name)),
    );
    const expected = names.toSorted(new Intl.Collator(language, { numeric: true }).compare);
    expect(await idsFound(services, { sortBy: 'name' })).toEqual(expected);
    expect(await idsFound(services, { sortBy: 'name', descending: true, offset: 1, limit: 2 })).toEqual(
      expected.toReversed().slice(1, 3),
    );
  });

  it('filters by type, rate and span, and follows an edit of the design', async () => {
    const services = openServices();
    const taper = { length: 0.6, width: 0.07, thickness: 0.02, modulus: 206e9, load: 5000 };
    await saveAll(services, [
      flatSpring('soft'),
      flatSpring('stiff', {}, { thickness: '20 mm' }),
      flatSpring('long', {}, { front: '520 mm', rear: '640 mm' }),
      { id: 'taper', name: 'taper', type: 'taper-leaf', design: taper },
    ]);
    const page = await services.call('springs.search', { types: ['leaf-pack'], minRate: '39 N/mm', sortBy: 'rate' });
    expectClose(
      page.rows.map(({ rate }) => rate),
      [40e3, 320e3],
      1e-6,
    );
    expect(page).toMatchObject({ matching: 2, total: 4 });
    expect(await idsFound(services, { minSpan: '1160 mm', maxSpan: '1160 mm' })).toEqual(['long']);

    await services.call('springs.save', flatSpring('soft', {}, { thickness: '30 mm' }));
    expect(await idsFound(services, { minRate: '1000 N/mm' })).toEqual(['soft']);
  });
});

describe('a spring', () => {
  it('comes back from deletion with its specimens', async () => {
    const services = openServices();
    await saveAll(services, [flatSpring('a'), flatSpring('b')]);
    const specimens = [{ id: 's', springId: 'a', name: 'A1', batch: '7', treatment: 'Polyacetal interleaf' }];
    await saveSpecimens(services.call, 'a', specimens);

    await services.call('springs.remove', { ids: ['a'] });
    expect(await idsFound(services, {})).toEqual(['b']);
    await services.call('springs.restore', { ids: ['a'] });
    expect(await idsFound(services, {})).toEqual(['a', 'b']);
    expect(await services.call('springs.specimens', { springId: 'a' })).toMatchObject(specimens);
    expect(await services.call('springs.specimens', { springId: 'b' })).toEqual([]);
  });

  it('is duplicated without its part number or published rate', async () => {
    const services = openServices();
    const fields = { partNumber: 'LS-1', revision: 3, publishedRate: { value: '40 N/mm' } };
    const original = await services.call('springs.save', flatSpring('a', fields));
    const copy = await services.call('springs.duplicate', { id: 'a' });
    expect(copy).toMatchObject({ name: 'a (copy)', partNumber: '', revision: 1, design: original.design });
    expect(copy.publishedRate).toBeUndefined();
    expect(await idsFound(services, {})).toEqual(['a', copy.id]);
  });

  it('gets a new revision only when a tested design or material changes, and the test keeps the old one', async () => {
    const services = openServices();
    const tests = services.workspace.collection('tests', testSchema);
    const revisionAfter = async (...edit) => (await services.call('springs.save', flatSpring('a', ...edit))).revision;
    const testNow = (id) => tests.put({ id, title: id, createdAt: '', ...snapshotSpring(services.workspace, 'a') });

    await revisionAfter({}, { thickness: '9 mm' });
    expect(await revisionAfter({ materialId: 'sps5' })).toBe(1);
    const first = testNow('first');
    expect(await revisionAfter({ materialId: 'sps5', notes: 'Renamed only' })).toBe(1);
    expect(await revisionAfter({ materialId: 'sps5' }, { thickness: '11 mm' })).toBe(2);
    expect(await revisionAfter({ materialId: 'sps5' }, { thickness: '12 mm' })).toBe(2);
    testNow('second');
    expect(await revisionAfter({ materialId: 'sup9' }, { thickness: '12 mm' })).toBe(3);

    expect(tests.get('first')).toEqual(first);
    expect(first).toMatchObject({ spring: { design: { leaves: [{ thickness: 0.01 }] } }, material: { name: 'SPS5' } });
  });

  it('lists a revision that only a test holds, as after a restore', async () => {
    const services = openServices();
    const first = await services.call('springs.save', flatSpring('a'));
    const tests = services.workspace.collection('tests', testSchema);
    tests.put({ id: 'first', title: 'First', createdAt: '', spring: first });
    const later = flatSpring('a', { revision: 2 }, { thickness: '11 mm' });
    tests.put(testSchema.parse({ id: 'later', title: 'Later', createdAt: '', spring: later }));

    expect((await services.call('springs.save', flatSpring('a', {}, { thickness: '7 mm' }))).revision).toBe(3);
    expect(await services.call('springs.revisions', { id: 'a' })).toMatchObject([
      { revision: 2, design: { leaves: [{ thickness: 0.011 }] } },
      { revision: 1, design: { leaves: [{ thickness: 0.01 }] } },
    ]);
  });

  it('is refused with the field and the reason, and stays as it was', async () => {
    const services = openServices();
    const saved = await services.call('springs.save', flatSpring('a'));
    await expect(services.call('springs.save', flatSpring('a', {}, { width: '-5 mm' }))).rejects.toThrow(
      'design.leaves[0].width: must be above zero',
    );
    await expect(services.call('springs.save', flatSpring('a', { type: 'coil' }))).rejects.toThrow(/unknown type/);
    expect(await services.call('springs.get', { id: 'a' })).toEqual(saved);
  });
});
