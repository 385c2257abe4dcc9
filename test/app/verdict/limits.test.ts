import { expect, test } from 'vitest';
import { analyse, gaugeAt, STEP_LOADS, staticRun } from '#test/app/analysis/support.ts';

const baseline = { state: 'free' };
const gauges = [gaugeAt('A', 'front', 0)];
const fatigue = { curve: { amplitude: '300 MPa', cycles: 1e6, slope: 3 } };
const atRate = (name, rate) =>
  staticRun(
    { A: 0.24 },
    { name, baseline, displacement: { channel: 'Travel' } },
    { Travel: { unit: 'mm', values: STEP_LOADS.map((load) => load / rate) } },
  );
const road = (name, peak, more) => ({ name, baseline, channels: { A: [0, peak, 0] }, ...more });
const checksOf = async (test) => (await analyse({ gauges, ...test })).output.verdict.checks;

test('each limit is judged on the worst of the runs that can tell', async () => {
  const checks = await checksOf({
    runs: [atRate('Soft', 50), road('Road', 100), atRate('Stiff', 60), staticRun({ A: 0.24 }, { baseline })],
    limits: { minRate: '52 N/mm', maxRate: '58 N/mm' },
  });
  expect(checks.map(({ value, passed, detail }) => [Math.round(value), passed, detail])).toEqual([
    [50_000, false, 'Soft'],
    [60_000, false, 'Stiff'],
  ]);
});

test('a figure that is exactly at its limit meets it', async () => {
  const limits = { maxStress: '600 MPa', minLifeRepeats: 1e6 };
  const checks = await checksOf({ runs: [road('Road', 600)], fatigue, limits });
  expect(checks.map(({ passed }) => passed)).toEqual([true, true]);
});

test('a limit with nothing to judge it by is not judged', async () => {
  const limits = { maxStress: '600 MPa', minLifeDistance: '1 km', minLifeRepeats: 1, minRate: '1 N/mm' };
  for (const settings of [{}, { fatigue }, { fatigue: { ...fatigue, dutyCycle: [{ run: 'None', share: 1 }] } }]) {
    const checks = await checksOf({ runs: [], limits, ...settings });
    expect(checks.map(({ value, passed }) => value ?? passed)).toEqual([null, null, null, null]);
  }
});

test('a run with no share is not in the duty cycle, and shares that nearly add up are scaled to 100 %', async () => {
  // One cycle of ±300 MPa in each kilometre, so the life is a million kilometres.
  const runs = [road('A', 600, { distance: '1 km' }), road('B', 600, { distance: '1 km' }), road('C', 100)];
  const dutyCycle = Object.entries({ A: 0.4995, B: 0.4995, C: 0 }).map(([run, share]) => ({ run, share }));
  const [life] = await checksOf({ runs, fatigue: { ...fatigue, dutyCycle }, limits: { minLifeDistance: '1 km' } });
  expect(life.value / 1e9).toBeCloseTo(1, 9);
});

test('the greatest range of a gauge is not that of its last cycle', async () => {
  const { run } = await analyse({ gauges, runs: [{ name: 'Road', channels: { A: [0, 500, 100, 200] } }] });
  expect(run.gauges[0].fatigue).toMatchObject({ maxRange: 500e6, mirrored: false });
});
