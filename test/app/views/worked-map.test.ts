import { expect, test } from 'vitest';
import { siUnits } from '#app/units/display-units.ts';
import { inEachRun } from '#app/views/fatigue/governing.ts';
import { restPlot } from '#app/views/runs/rest-run.ts';
import { runView } from '#app/views/runs/run-view.ts';
import { stressMapOf } from '#app/views/runs/stress-map.ts';
import { analyse, gaugeAt, MPA, plainLeaf, series, staticRun } from '#test/app/analysis/support.ts';
import { workedTest } from '#test/support/worked-job.ts';

async function mapsOf(given) {
  const { test, analysis } = await analyse(given);
  const runNamed = (name) => analysis.runs.find((run) => run.name === name);
  return { analysis, runNamed, map: (name, view) => stressMapOf(test, analysis, runNamed(name), siUnits, view) };
}

const valuesOf = ({ gauges }, unit = MPA) =>
  gauges.flatMap(({ value }) => (typeof value === 'number' ? [Number((value / unit).toPrecision(6))] : []));

test('the layers of a road run', async () => {
  const { map } = await mapsOf(workedTest);
  expect(valuesOf(map('Paved', { show: 'mean' }))).toEqual([380, -800]);
  expect(map('Paved').layer.range).toEqual({ min: 320 * MPA, max: 1100 * MPA });
  expect(map('Paved', { asRead: true }).layer.range).toEqual({ min: -1100 * MPA, max: 440 * MPA });
  expect(map('Paved', { dynamic: true, asRead: true }).layer).toMatchObject({
    title: 'Peak dynamic stress',
    range: { min: -700 * MPA, max: 140 * MPA },
  });
  const stresses = [
    { name: '102', stress: -200 * MPA },
    { name: '101', stress: null },
  ];
  const moment = map('Paved', { show: 'moment', moment: { time: 0.5, stresses } });
  expect([valuesOf(moment), moment.gauges[0].note]).toEqual([[-600], 'No reading at this time']);
  expect(moment.gauges[2].note).toBe('Gauge 111 was not recorded in this run.');
});

test('damage and life', async () => {
  const { map, analysis } = await mapsOf(workedTest);
  const [damage, life] = [map('Rough', { show: 'damage' }), map('Rough', { show: 'life' })];
  expect([damage.layer.scale, valuesOf(damage, 1), damage.model]).toEqual(['damage', [1.25e-6, 8e-5], undefined]);
  expect([life.layer.kind, valuesOf(life, 1000)]).toEqual(['distance', [80_000, 1250]]);
  const counted = inEachRun(
    analysis.runs.filter(({ kind }) => kind === 'dynamic'),
    '101',
  );
  expect(counted.map(({ name, fatigue }) => [name, fatigue.maxRange / MPA])).toEqual([
    ['Paved', 120],
    ['Rough', 300],
  ]);
});

test('a static failure is a life of nothing, and a run without a distance has its life in repeats', async () => {
  const { map } = await mapsOf({
    gauges: [gaugeAt('A', 'front', 100), gaugeAt('B', 'front', 300)],
    runs: [{ name: 'Road', channels: { A: [0, 1800, 0], B: [0, 600, 0] } }],
    fatigue: { curve: { amplitude: '300 MPa', cycles: 1e6, slope: 3 }, tensileStrength: '1400 MPa' },
  });
  expect(valuesOf(map('Road', { show: 'life' }), 1)).toEqual([0, 1e6]);
  expect(valuesOf(map('Road', { show: 'damage' }), 1)).toEqual([Infinity, 1e-6]);
});

test('a reading at rest and a static run, with and without their baselines', async () => {
  const stresses = [
    { gauge: 'A', stress: '90 MPa' },
    { gauge: 'B', stress: '30 MPa' },
  ];
  const baseline = { state: 'preloaded', from: 'typed', stresses };
  const { map, runNamed } = await mapsOf({
    gauges: [gaugeAt('A', 'front', 100), gaugeAt('B', 'front', 300)],
    runs: [
      { name: 'Parked', kind: 'rest', baseline, channels: { A: [179, 181], B: [59, 61] } },
      staticRun({ A: 0.18, B: 0.06 }, { baseline }),
    ],
  });
  for (const name of ['Parked', 'Steps']) {
    expect([valuesOf(map(name)), valuesOf(map(name, { dynamic: true }))]).toEqual([
      [270, 90],
      [180, 60],
    ]);
    expect(map(name).model.label).toBe('Tip contact at 1500 N (load fitted to the gauges)');
  }
  expect(map('Steps', { dynamic: true }).model.label).toBe('Tip contact at 1000 N');
  expect(map('Steps', { load: 2000 }).gauges[0]).toMatchObject({ note: 'No reading at this load' });
  expect([...restPlot(runNamed('Parked')).series[0].y]).toEqual([270 * MPA, 90 * MPA]);
});

test('a leaf tested alone shows only its own gauges', async () => {
  const { map } = await mapsOf({
    design: { ...plainLeaf, leaves: [...plainLeaf.leaves, ...plainLeaf.leaves] },
    gauges: [gaugeAt('A', 'front', 100), gaugeAt('B', 'front', 100, { leaf: 2 })],
    runs: [staticRun({ B: 0.18 }, { leafAlone: 2 })],
  });
  expect(map('Steps')).toMatchObject({ leafAlone: 2, gauges: [{ name: 'B', leaf: 1 }] });
});

test('a long table of steps is thinned, and keeps its peak load', async () => {
  const loads = series(14, (step) => 100 * step);
  const channels = { A: loads.map((load) => 0.18 * load), Load: { unit: 'N', values: loads } };
  const { run, ...rest } = await analyse({
    gauges: [gaugeAt('A', 'front', 100)],
    runs: [{ name: 'Steps', kind: 'static', load: { channel: 'Load' }, channels }],
  });
  const { columns } = runView(run, { ...rest, units: siUnits }).details.at(-1);
  expect(columns.slice(1).map(({ value }) => Math.round(value(run.gauges[0]) / MPA))).toEqual([18, 72, 126, 180, 234]);
});
