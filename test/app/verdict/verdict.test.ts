import { expect, test } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, gaugeAt, series, staticRun, STEP_LOADS } from '#test/app/analysis/support.ts';

const curve = { amplitude: '100 MPa', cycles: 1000, slope: 3 };
/** One cycle at the curve's own point: a life of 1000 passes, or 2000 km. */
const slowly = (values) => ({ values, sampleRate: 0.02 });
const road = { name: 'Road', distance: '2 km', baseline: { state: 'free' }, channels: { A: slowly([0, 200, 0]) } };
const travel = { Travel: { unit: 'mm', values: STEP_LOADS.map((load) => load / 50) } };
const steps = staticRun({ A: 0.264 }, { displacement: { channel: 'Travel' }, baseline: { state: 'free' } }, travel);

async function verdictOn(limits, more = {}) {
  const settings = { gauges: [gaugeAt('A', 'front', 0)], runs: [road, steps], fatigue: { curve }, limits, ...more };
  return (await analyse(settings)).output.verdict;
}

test.each([
  ['maxStress', '265 MPa', '263 MPa', 264e6],
  ['minLifeDistance', '1999 km', '2001 km', 2e6],
  ['minLifeRepeats', 999, 1001, 1000],
  ['minRate', '49 N/mm', '51 N/mm', 5e4],
  ['maxRate', '51 N/mm', '49 N/mm', 5e4],
  ['maxModelError', '11 %', '9 %', 0.1],
])('%s passes at %s and fails at %s', async (name, met, missed, value) => {
  const [passed, failed] = [await verdictOn({ [name]: met }), await verdictOn({ [name]: missed })];
  expect(passed.gaps).toEqual([]);
  expect([passed.outcome, failed.outcome]).toEqual(['pass', 'fail']);
  expectClose(failed.checks[0].value, value);
});

test('no limit is no pass', async () => {
  expect((await verdictOn({})).outcome).toBe('no-limits');
});

test('a limit with nothing to judge it by is no pass', async () => {
  const verdict = await verdictOn({ maxStress: '500 MPa', minLifeRepeats: 1 }, { fatigue: undefined });
  expect(verdict).toMatchObject({ outcome: 'incomplete', checks: [{ passed: true }, { passed: null, value: null }] });
});

test('a static failure fails any life', async () => {
  const verdict = await verdictOn({ minLifeRepeats: 1 }, { fatigue: { curve, tensileStrength: '90 MPa' } });
  expect(verdict).toMatchObject({
    outcome: 'fail',
    checks: [{ value: 0 }, { name: 'tensileStrength', passed: false }],
  });
});

test.each([
  ['a clipped gauge', { A: series(2000, (index) => Math.min(150, 300 * Math.sin(index / 3))) }, 'is clipped'],
  ['a missing channel', { B: [0, 1] }, 'no channel'],
  ['no live gauge', { A: [0, 0, 0] }, 'no gauge has a reading'],
])('a run with %s withholds a pass', async (_, channels, words) => {
  const verdict = await verdictOn({ maxStress: '500 MPa' }, { runs: [road, { name: 'Other', channels }] });
  expect(verdict.outcome).toBe('incomplete');
  expect(verdict.gaps.join()).toContain(words);
});

test('a duty cycle decides the life where there is one', async () => {
  const gentle = { name: 'Gentle', distance: '2 km', channels: { A: slowly([0, 100, 0]) } };
  const dutyCycle = [
    { run: 'Road', share: 0.2 },
    { run: 'Gentle', share: 0.8 },
  ];
  const { checks } = await verdictOn(
    { minLifeDistance: '1 km' },
    { runs: [road, gentle], fatigue: { curve, dutyCycle } },
  );
  expectClose(checks[0].value, 2e6 / (0.2 + 0.8 / 8));
});
