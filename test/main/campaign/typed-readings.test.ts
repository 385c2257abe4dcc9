import { expect, test } from 'vitest';
import { gaugeNamesIn, gridColumns, gridRows, withChannels, withPasted } from '#app/campaign/readings-grid.ts';
import { finishedReadings, startTyping, withTypedRun } from '#app/campaign/typed-readings.ts';
import { siUnits } from '#app/units/display-units.ts';
import { analyse } from '#test/app/analysis/support.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveTest } from '#test/support/edit.ts';
import { openServices } from '#test/support/services.ts';

const empty = startTyping({ gauges: [], runs: [] });
const paste = (sheet, text) =>
  withPasted(
    sheet,
    { text, at: { row: 0, column: 0 }, rows: gridRows(sheet), columns: gridColumns(sheet), newRow: () => ({}) },
    siUnits,
  );
const typed = paste(empty, 'Load (kN)\t101 (ue)\t102 (µε)\n0\t-263\t5000\n0,5\t-105\t5100\n1\t52\t5200');

test('a pasted table brings its gauges and their unit, and never mixes two units', () => {
  expect(typed.steps[1]).toEqual({ load: 500, gauges: { 101: -105, 102: 5100 } });
  expect(paste(empty, 'Load\tA (N/mm2)\n0\t1').unit).toBe('MPa');
  expect(() => paste(typed, 'Load\t101 (MPa)\n0\t1')).toThrow('must be in µε');
});

test('a slip in the names of the gauges loses no reading', () => {
  expect(gaugeNamesIn('101-103, A-1, 2-10x;101')).toEqual(['101', '102', '103', 'A-1', '2-10x']);
  expect(withChannels(typed, ['101']).channels).toEqual(['101', '102']);
  expect(withChannels(typed, ['101', 'B']).steps[0].gauges).toEqual({ 101: -263, B: 5000 });
});

test.each([
  ['Reading 2 has no load', typed.steps.with(1, { gauges: { 101: 1 } })],
  ['two loads or more', typed.steps.slice(0, 1)],
  ['gauge 102 has none', typed.steps.with(0, { load: 0, gauges: { 101: 0 } })],
])('readings are refused with "%s"', (words, steps) => {
  expect(() => finishedReadings({ ...typed, steps })).toThrow(words);
});

test('a correction follows a renamed gauge, and can be taken back', async () => {
  const services = openServices();
  const call = (...request) => services.call(...request);
  async function commit(test, typing) {
    const readings = finishedReadings(typing);
    return saveTest(
      call,
      withTypedRun({ ...test, typing }, readings, await call('tests.recordReadings', { name: '', readings })),
    );
  }
  async function peaks({ id }) {
    const { runs, verdict } = await call('analysis.ofTest', { testId: id });
    expect(verdict.outcome).toBe('pass');
    return runs[0].gauges.map(({ maxStress }) => maxStress / 206e3);
  }
  const made = await commit({ ...(await call('tests.create', { title: 'Box' })), limits: { maxStress: 1e8 } }, typed);
  expectClose(await peaks(made), [315, 200]);

  const [run] = made.runs;
  const renamed = await saveTest(call, {
    ...made,
    gauges: made.gauges.with(1, { ...made.gauges[1], name: 'Tip' }),
    runs: [{ ...run, gaugeChannels: run.gaugeChannels.with(1, { ...run.gaugeChannels[1], gauge: 'Tip' }) }],
  });
  const sheet = startTyping(renamed, renamed.runs[0]);
  sheet.steps[2].gauges[102] = 5210;
  const corrected = await commit(renamed, sheet);
  expect(corrected.gauges.map(({ name }) => name)).toEqual(['101', 'Tip']);
  expectClose(await peaks(corrected), [315, 210]);
  expectClose(await peaks(await saveTest(call, renamed)), [315, 200]);
  expect(JSON.stringify(await call('deleted.list'))).toContain(corrected.runs[0].recordingId);
});

test('a table whose first reading is not taken off is in doubt, with or without limits', async () => {
  const channels = {
    Load: { unit: 'N', values: [0, 500, 1000], sampleRate: null },
    A: { unit: 'µε', values: [-263, -105, 52], sampleRate: null },
  };
  const judged = (processing, limits) =>
    analyse({
      design: null,
      gauges: [{ name: 'A' }],
      limits,
      runs: [
        { name: 'Table', kind: 'static', load: { channel: 'Load' }, baseline: { state: 'free' }, processing, channels },
      ],
    });
  for (const limits of [{}, { maxStress: '60 MPa' }])
    expect((await judged({}, limits)).output.verdict.gaps).toEqual([expect.stringContaining('54.2 MPa at no load')]);
  expectClose((await judged({ zero: { reading: 1 } })).output.peak.stress, 64.89e6);
  expect((await judged({ zero: { reading: 2 } })).output.verdict.doubts[0].code).toBe('zero');
  expect((await judged({ zero: { reading: 4 } })).run.leftOut[0].message).toContain('only 3');
});
