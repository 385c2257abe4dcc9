import { expect, test } from 'vitest';
import { siUnits } from '#app/units/display-units.ts';
import { feDifferences } from '#app/views/runs/fe-line.ts';
import { stressMapOf } from '#app/views/runs/stress-map.ts';
import { analyse, gaugeAt, MPA, plainLeaf, staticRun, STEP_LOADS } from '#test/app/analysis/support.ts';
import { expectClose } from '#test/support/close-to.ts';

async function mapper(settings) {
  const { test: tested, analysis, run } = await analyse(settings);
  return (view) => stressMapOf(tested, analysis, run, siUnits, view);
}

test('a static map is at any load, with the model at that load', async () => {
  const mapAt = await mapper({ gauges: [gaugeAt('A', 'front', 100)], runs: [staticRun({ A: 0.2 })] });
  const { gauges, model } = mapAt({ load: 600 });
  expectClose(gauges[0].value, 120 * MPA);
  expectClose(model.curves[0].points[0].stress, 0.6 * 0.4 * 600 * MPA);
  expect(model.label).toBe('Tip contact at 600.0 N');
  expect(mapAt({ load: 5000 }).gauges[0].value).toBeUndefined();
});

test('a road map has bands, fits the load, and gives a dead gauge no value', async () => {
  const mapAt = await mapper({
    gauges: [
      gaugeAt('A', 'front', 100, { baseline: '180 MPa' }),
      gaugeAt('B', 'rear', 100, { baseline: '-200 MPa', face: 'compression' }),
      gaugeAt('Dead', 'rear', 200),
    ],
    runs: [{ name: 'Road', channels: { A: [0, 90, -45], B: [0, -100, 50], Dead: [0, 0, 0] } }],
  });
  const total = mapAt();
  expect(total.gauges.map(({ value }) => value)).toEqual([270 * MPA, -300 * MPA, undefined]);
  expect(total.gauges[0].band).toEqual({ min: 135 * MPA, max: 270 * MPA });
  expect(total.gauges[2].note).toContain('never changes');
  expect([total.layer.title, total.model.label]).toEqual(['Peak total stress', expect.stringContaining('1500 N')]);
  const dynamic = mapAt({ dynamic: true, show: 'valley' });
  expect([dynamic.layer.title, dynamic.model.label]).toEqual([
    'Valley dynamic stress',
    expect.stringContaining('−250.0 N'),
  ]);
});

test('gauges zeroed on a nipped pack are set beside a model without its assembly stress', async () => {
  const leaves = [2, 1].map((freeRadius) => ({ ...plainLeaf.leaves[0], freeRadius }));
  const mapAt = await mapper({
    design: { ...plainLeaf, method: 'contact', leaves },
    gauges: [gaugeAt('A', 'front', 100)],
    runs: [staticRun({ A: 0.09 })],
  });
  expect(mapAt({ load: 0 }).model.curves[0].points[0].stress).toBe(0);
  expectClose(mapAt().model.curves[0].points[0].stress, 120 * MPA, 1e-3);
});

test('the peak of every gauge is the one furthest from zero, whatever its face or sign', async () => {
  const mapAt = await mapper({
    gauges: [
      gaugeAt('A', 'front', 100),
      gaugeAt('Hole', 'front', 5, { holeAngle: '0°', baseline: '-100 MPa' }),
      gaugeAt('Level', 'rear', 100),
    ],
    runs: [{ name: 'Road', channels: { A: [0, 180, -90], Hole: [0, -186, 74], Level: [0, 200, -201] } }],
  });
  const values = (view) => mapAt(view).gauges.map(({ value }) => value / MPA);
  expect([values(), values({ show: 'valley' }), values({ dynamic: true })]).toEqual([
    [180, -286, -201],
    [-90, -26, 200],
    [180, -186, -201],
  ]);
  // The model is of one state, that of the highest gauge's peak: (0.18 × 90 + 0.2 × 201) / (0.18² + 0.2²).
  expect(mapAt().model.label).toContain('−779.0 N');
});

test('a static map has a line for each load, and FE stresses are compared at the gauges that they reach', async () => {
  const points = [
    [-50, 260],
    [-150, 140],
    [50, 100],
    [150, 80],
    [9000, 1],
  ].map(([x, stress]) => ({ leaf: 1, position: `${x} mm`, stress: `${stress} MPa` }));
  const mapAt = await mapper({
    gauges: [gaugeAt('A', 'front', 100), gaugeAt('B', 'rear', 100, { face: 'compression' }), gaugeAt('C', 'rear', 300)],
    runs: [staticRun({ A: 0.22, B: -0.09, C: 0.05 })],
    feStresses: { load: '1000 N', points },
  });
  const { title, rows } = feDifferences(mapAt({ load: 500 }));
  expect([title, rows.map(({ name }) => name)]).toEqual(['Gauges against FE at 1000 N, scaled to 500.0 N', ['A', 'B']]);
  expectClose(
    rows.flatMap(({ measured, calculated }) => [measured / MPA, calculated / MPA]),
    [110, 100, -45, -45],
  );

  const loads = [...new Set(STEP_LOADS)].filter(Boolean);
  expectClose(
    mapAt({ allLoads: true }).loads.map(({ values }) => values.get('A') / MPA),
    loads.map((load) => 0.22 * load),
  );
});
