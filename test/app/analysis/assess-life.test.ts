import { expect, test } from 'vitest';
import { springResponse } from '#app/analysis/assess-life.ts';
import { analyse, gaugeAt, MPA, staticRun } from './support.ts';

// By hand, 100 mm to the front of the plain leaf: 0.18 MPa for each newton, which the lower face reads as compression.
test.each([
  ['measured', [staticRun({ 101: 0.18, 102: -0.18 })]],
  ['model', []],
])('the rig loads a gauge on either face as the tension face: %s', async (source, runs) => {
  const gauges = [gaugeAt('101', 'front', 100), gaugeAt('102', 'front', 100, { face: 'compression' })];
  const { test: given, analysis } = await analyse({ gauges, runs });
  const stressPerLoad = expect.closeTo(0.18 * MPA, 0);
  expect(springResponse(given, analysis.runs, 500).gauges).toEqual([
    { name: '101', source, stressPerLoad },
    { name: '102', source, stressPerLoad },
  ]);
});
