import { expect, it } from 'vitest';
import { pasteSpecimens, repeatedLives } from '#app/life/paste-specimens.ts';
import { DisplayUnits } from '#app/units/display-units.ts';

const blank = { name: '', batch: '', runout: false, fracture: '' };
const columns = [
  { key: 'cycles', title: 'Cycles', kind: 'cycles', optional: true },
  {
    key: 'runout',
    title: 'Outcome',
    options: [
      { value: false, label: 'Failed' },
      { value: true, label: 'Run-out' },
    ],
  },
];
const pasted = (text, rows = [], column = 0) =>
  pasteSpecimens({ text, at: { row: 0, column }, rows, columns, newRow: () => blank }, new DisplayUnits('kgf'));

it('reads the headings and words that importing does, and a bare level in the units shown', () => {
  const { specimens, warnings } = pasted(
    'Rig 2\t\nNo.\tAmplitude\tLife\tBroken\tRemark\n7\t50\t104,000\tTRUE\tx\n8\t50\t1e6\tno\t',
  );
  expect(specimens).toMatchObject([
    { name: '7', stress: 490_332_500, cycles: 104_000, runout: false },
    { runout: true },
  ]);
  expect(warnings).toEqual(['Columns that were not read: "Remark".']);
  expect(pasted('Run out\nfractured\nsuspended', [], 1).specimens.map(({ runout }) => runout)).toEqual([
    true,
    false,
    true,
  ]);
});

it.each(['Cycles\tOutcome\n5\tTRUE', '5\tTRUE', '5\t0'])('asks what a yes or no means under Outcome: %j', (text) => {
  expect(() => pasted(text)).toThrow('write "failed" or "run-out"');
});

it('takes lives with headings and no outcome as failures, also over a run-out', () => {
  const { specimens } = pasted('Specimen\tCycles\nNew\t5000', [{ ...blank, name: 'Old', cycles: 1e6, runout: true }]);
  expect(specimens).toMatchObject([{ name: 'New', cycles: 5000, runout: false }]);
});

it('keeps the rows of a column that has an empty cell', () => {
  const rows = ['A', 'B', 'C'].map((name) => ({ ...blank, name, cycles: 9 }));
  expect(pasted('100\r\n\r\n300\r\n', rows).specimens.map(({ cycles }) => cycles)).toEqual([100, undefined, 300]);
});

it('finds the lives that come in once more, and not equal run-outs that come together', () => {
  const [failed, runout] = [
    { ...blank, cycles: 5e4 },
    { ...blank, cycles: 1e6, runout: true },
  ];
  expect(repeatedLives([failed], [failed, runout, runout])).toEqual([]);
  expect(repeatedLives([failed, runout], [failed, runout, failed, runout, { ...failed, batch: 'B' }])).toEqual([2, 3]);
});
