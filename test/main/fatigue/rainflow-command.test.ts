import { expect, test } from 'vitest';
import { countFile } from '#main/fatigue/count-file.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { corpusFile } from '#test/support/corpus.ts';
import { scratchFile } from '#test/support/scratch.ts';

const count = (path, request) => countFile(path, { residue: 'half', reading: {}, ...request });

/** The worked example of ASTM E1049 as Load, and twice that as Load 2, with one sample missing. */
function twoLoads() {
  const rows = [-2, 1, -3, 5, -1, 3, -4, 4, -2].map((load, index) => `${index / 10},${load},${2 * load}`);
  return scratchFile('loads.csv', ['Time (s),Load (kN),Load 2 (kN)', ...rows, '0.9,-2,', '1,-2,-4', ''].join('\n'));
}

// Figures on which two or more of the public counters rainflow, pyLife and pyYeti agree.
test.for([
  ['astm_e1049.csv', 'half', [4, 9, 1094, 67838]],
  ['astm_e1049.csv', 'repeat', [4, 9, 1163, 77123]],
  ['long_series.csv', 'half', [2363.5, 4950, 143971760268.5, 2.4398974263295334e18]],
  ['long_series.csv', 'repeat', [2364, 4950, 167063964305, 3.1754931002615987e18]],
  ['strain_signal.txt', 'half', [9290, 2.00787e-5, 1.6891220582090154e-13, 2.718681224152087e-23]],
  ['strain_signal.txt', 'repeat', [9290, 2.00787e-5, 1.6934369048180988e-13, 2.7482637861784756e-23]],
])('counts %s with the residue rule %s', async ([name, residue, expected], context) => {
  const { cycles, maxRange, sumRange3, sumRange5 } = await count(corpusFile(context, `series/${name}`), { residue });
  expectClose([cycles, maxRange, sumRange3, sumRange5], expected);
});

test('the command counts the first channel that is not time', async () => {
  const counted = await cliJson(['rainflow', twoLoads(), '--residue', 'repeat', '--json']);
  expect(counted).toMatchObject({ channel: 'Load', cycles: 4, maxRange: 9, sumRange3: 1163, residue: 'repeat' });
});

test('a named channel is counted, and its missing sample reported', async () => {
  const counted = await count(twoLoads(), { channel: 'Load 2' });
  expect(counted).toMatchObject({ sumRange3: 8 * 1094, missing: 1, warnings: ['1 missing sample was skipped.'] });
});

test.each(['6', '6000 N'])("a gate of %s is read in the channel's unit", async (gate) => {
  expect(await count(twoLoads(), { gate })).toMatchObject({ gate: 6, cycles: 2 });
});

test.each([
  ['-1', 'must not be negative'],
  ['wide', 'is not a range'],
  ['6 mm', 'does not suit the channel'],
])('a gate of %s is refused', async (gate, message) => {
  await expect(count(twoLoads(), { gate })).rejects.toThrow(message);
});

test('an unknown channel ends with status 2 and the names to choose from', async () => {
  const { status, stderr } = await runCli(['rainflow', twoLoads(), '--channel', 'Force']);
  expect(status).toBe(2);
  expect(stderr).toContain('has no channel "Force". Choose one of "Load", "Load 2"');
});
