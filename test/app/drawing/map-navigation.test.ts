import { expect, test } from 'vitest';
import { neighbourOf, panned, placeAt, targetAt, zoomed } from '#app/drawing/map/navigation.ts';
import { gaugeReadout, mapTable, positionReadout } from '#app/drawing/map/readout.ts';
import { siUnits } from '#app/units/display-units.ts';
import { expectClose } from '#test/support/close-to.ts';
import { draw, gauge, pack, stress } from './maps.ts';

const points = [
  { position: 0.05, stress: 500e6 },
  { position: 0.55, stress: 0 },
];
const data = {
  pack,
  layer: stress,
  model: { label: 'Model', curves: [{ leaf: 1, side: 'rear', points }] },
  gauges: [
    gauge('102', 0.15, -390e6, { face: 'compression', band: { min: -450e6, max: -300e6 } }),
    gauge('101', 0.3, 200e6, { side: 'front' }),
    gauge('201', 0.3, null, { leaf: 2, side: 'front', note: 'flat' }),
    gauge('202', 0.2, 1e8, { leaf: 2 }),
  ],
};

test('the pointer finds a gauge only when it is near', () => {
  const { targets } = draw(data);
  const [x, y] = targets.find((target) => target.gauge.name === '202').at;
  expect(targetAt(targets, [x + 3, y + 3]).gauge.name).toBe('202');
  expect(targetAt(targets, [x + 40, y])).toBeUndefined();
});

test('a dragged gauge lands on a whole millimetre of the nearest leaf, and stays on it', () => {
  const { layout } = draw(data);
  const drop = (x) => placeAt(data, layout, [layout.pixelOf(x), layout.rows[1].top], siUnits);
  expect(drop(0.12345)).toEqual({ leaf: 2, side: 'rear', position: 0.123 });
  expect(drop(-0.47)).toEqual({ leaf: 2, side: 'front', position: 0.4 });
});

test('the arrow keys walk along the leaves and between them', () => {
  const steps = [
    [undefined, 'right'],
    ['101', 'right'],
    ['102', 'right'],
    ['102', 'down'],
    ['201', 'up'],
    ['101', 'up'],
  ];
  expect(steps.map(([from, direction]) => neighbourOf(data, from, direction).name)).toEqual([
    '101',
    '102',
    '201',
    '202',
    '101',
    '101',
  ]);
});

test('zoom keeps the place under the cursor, and neither zoom nor pan leaves the spring', () => {
  const window = zoomed(data, { min: -0.5, max: 0.6 }, 2, 0.1);
  expectClose(Object.values(window), [-0.2, 0.35]);
  expectClose(Object.values(panned(data, window, 5)), [0.05, 0.6]);
  expect(zoomed(data, window, 0.5)).toBeUndefined();
});

test('the readout gives the model on the face of the gauge, and says why a gauge has no reading', () => {
  expect(Object.fromEntries(gaugeReadout(data, data.gauges[0], siUnits).rows)).toMatchObject({
    Stress: '−390.0 MPa',
    Model: '−400.0 MPa',
  });
  expect(gaugeReadout(data, data.gauges[2], siUnits)).toMatchObject({
    note: 'flat',
    rows: expect.arrayContaining([['Stress', 'no reading']]),
  });
  expect(positionReadout(data, 0.45, siUnits).rows[0]).toEqual(['Leaf 1', '100.0 MPa']);
  expect(positionReadout(data, 0.02, siUnits).rows).toEqual([]);
});

test('the table holds the gauges and the model in the units shown, with an empty cell for no reading', () => {
  const table = mapTable(data, siUnits);
  expect(table[1]).toEqual(['102', 1, 'rear', 150, 'compression', -390, -450, -300]);
  expect(table[3][5]).toBeNull();
  expect(table[5]).toEqual(['Model', 1, 'rear', 50, 'tension', 500, null, null]);
});
