import { extent } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withLeaves } from '#app/drawing/map/values.ts';
import { textWidth, toSvg } from '#app/drawing/scene/scene.ts';
import { spreadLabels } from '#app/drawing/scene/spread-labels.ts';
import { valueScale } from '#app/drawing/map/value-scale.ts';
import { solvePack } from '#app/springs/leaf/solve-pack.ts';
import { DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { packs } from '#test/app/springs/leaf/packs.ts';
import { cornersOf, draw, gauge, nodesOf, pack, stress, textsOf } from './maps.ts';

/** The stretches of the axis that have a colour, in millimetres. */
function colouredSpans(scene) {
  return nodesOf(scene, 'polygon')
    .filter(({ attributes }) => /^url\(#map-\d/.test(attributes.fill))
    .map((patch) => extent(cornersOf(patch), ([x]) => Math.round(1000 * scene.layout.positionOf(x))));
}

describe('colour', () => {
  test('runs from the first gauge of a side to its last, and never across the bolt', () => {
    const front = [gauge('a', 0.1, 4e8, { side: 'front' }), gauge('b', 0.3, 2e8, { side: 'front' })];
    const scene = draw({ gauges: [...front, gauge('c', 0.15, 4e8), gauge('d', 0.45, 1e8)] });
    expect(colouredSpans(scene)).toEqual([
      [-300, -100],
      [150, 450],
    ]);
    expect(textsOf(scene)).toContain('Colour between gauges is interpolated');
  });

  test('takes nothing from a dead gauge, a hole gauge or one across the leaf', () => {
    const others = [
      gauge('dead', 0.5, null),
      gauge('hole', 0.01, 9e8, { holeAngle: 1 }),
      gauge('across', 0.4, 1e8, { direction: Math.PI / 2 }),
    ];
    const scene = draw({ gauges: [gauge('a', 0.1, 4e8), gauge('b', 0.2, 3e8), ...others] });
    expect(colouredSpans(scene)).toEqual([[100, 200]]);
    expect(scene.targets.filter(({ part }) => part === 'point').map((target) => target.gauge.name)).toEqual([
      'a',
      'b',
      'hole',
      'across',
    ]);
    expect(textsOf(scene)).toContain('No reading');
  });

  test('comes from the model only in a map without gauges', () => {
    const model = { label: 'Model', curves: solvePack(pack, 5000).curves() };
    expect(colouredSpans(draw({ gauges: [], model }))).toEqual([
      [-500, -50],
      [-400, -50],
      [50, 600],
      [50, 600],
    ]);
    expect(colouredSpans(draw({ gauges: [gauge('dead', 0.2, null)], model }))).toEqual([]);
  });

  test('diverges at zero when both signs occur, with equal strength either side', () => {
    const scale = valueScale([-2e8, 6e8], stress, siUnits, 4);
    const symmetric = valueScale([-6e8, 6e8], stress, siUnits, 6);
    const [red, green, blue] = scale.colourAt(scale.share(0)).match(/\d+/g).map(Number);
    expect(Math.min(red, green, blue)).toBeGreaterThan(235);
    expect(scale.colourAt(scale.share(-2e8))).toBe(symmetric.colourAt(symmetric.share(-2e8)));
  });

  test('does not diverge, or gain a tick, for rounding error', () => {
    const { ticks } = valueScale([-1e-7, 6e8 + 1e-6], stress, siUnits, 6);
    expect([ticks.at(0).label, ticks.at(-1).label]).toEqual(['0', '600']);
  });

  test('does not diverge for the noise of an unloaded gauge, but does for a small compression', () => {
    const endsOf = (values) => valueScale(values, stress, siUnits, 6).ticks.map(({ label }) => label);
    expect(endsOf([-5e4, 5e8]).at(0)).toBe('0');
    expect(endsOf([-5e8, 5e4]).at(-1)).toBe('0');
    expect(endsOf([-5e6, 5e8]).at(0)).toBe('−100');
  });

  test('of the shortest life is that of the greatest damage, and an endless life stops at the end of the scale', () => {
    const life = valueScale([1e4, 5e6, Infinity], { title: 'Life', kind: 'number', scale: 'life' }, siUnits, 6);
    const damage = valueScale([0, 1e-30, 2e-5], { title: 'Damage', kind: 'number', scale: 'damage' }, siUnits, 6);
    expect([life.share(1e4), life.share(1e5), life.share(Infinity), damage.share(0)]).toEqual([0, 1 / 3, 1, 0]);
    expect(life.colourAt(0)).toBe(damage.colourAt(1));
    expect(damage.ticks.at(0).label).toBe('1e-10');
  });
});

test('a point lies under its marker, at the height that the axis gives its value', () => {
  const scene = draw(
    { gauges: [gauge('a', 0.2, 30 * 9.80665e6), gauge('b', 0.3, 60 * 9.80665e6)] },
    { units: new DisplayUnits('kgf') },
  );
  const at = (part) => scene.targets.find((target) => target.part === part && target.gauge.name === 'a').at;
  const tick = (label, anchor) =>
    nodesOf(scene, 'text').findLast(
      ({ children, attributes }) => children[0] === label && attributes['text-anchor'] === anchor,
    ).attributes;
  expect(at('point')[0]).toBe(at('marker')[0]);
  expect(at('point')[0]).toBeCloseTo(tick('200', 'middle').x);
  expect(at('point')[1]).toBeCloseTo(tick('30', 'end').y - 4);
  expect(textsOf(scene)).toEqual(expect.arrayContaining(['30.0', 'Stress (kgf/mm²)']));
});

test('a leaf is drawn to its length and taper, with the stated exaggeration', () => {
  const scene = draw({ gauges: [], layer: undefined });
  const corners = cornersOf(nodesOf(scene, 'polygon')[0]);
  const [left, right] = extent(corners, ([x]) => x);
  const depth = (points) => extent(points, ([, y]) => y).reduce((top, bottom) => bottom - top);
  const stated = Number(/thickness × ([\d.]+)/.exec(textsOf(scene).join())[1]);
  expect(depth(corners) / (right - left)).toBeCloseTo((stated * 12) / 1100, 4);
  expect(depth(corners.filter(([x]) => x === right)) / depth(corners)).toBeCloseTo(0.5, 2);
});

test('28 gauges keep their names and values apart within a laptop screen', () => {
  const gauges = [1, 2].flatMap((leaf) =>
    Array.from({ length: 14 }, (_, index) =>
      gauge(`${100 * leaf + index + 1}`, 0.06 + 0.01 * index, -1234e6, { leaf }),
    ),
  );
  const scene = draw({ gauges }, { width: 800, height: 480 });
  const labels = scene.targets.filter(({ part }) => part === 'label').map(({ at }) => at);
  expect(scene.height).toBe(480);
  expect(textsOf(scene).filter((content) => content === '−1234')).toHaveLength(28);
  for (const [x, y] of labels) {
    expect(
      labels.filter((other) => Math.abs(other[0] - x) < textWidth('−1234') && Math.abs(other[1] - y) < 24),
    ).toHaveLength(1);
  }
});

test('labels move no more than they must', () => {
  const labels = [0, 50, 52, 100].map((anchor) => ({ anchor, width: 10 }));
  expect(spreadLabels(labels, 0, 200)).toEqual([5, 46, 56, 100]);
});

test('a name stays text in the SVG', () => {
  expect(toSvg(draw({ gauges: [gauge('<b>&"\u0001', 0.2, 1e8)] }))).toContain('>&lt;b&gt;&amp;&quot;</text>');
});

test('any pack, readings and size give a drawing without NaN', () => {
  const value = fc.oneof(fc.constantFrom(null, NaN, 0, Infinity), fc.double({ min: -2e9, max: 2e9, noNaN: true }));
  const gauges = fc.array(
    fc.record({ leaf: fc.integer({ min: 1, max: 7 }), position: fc.constantFrom(0, 0.05, 0.1), value }),
    { maxLength: 40 },
  );
  const scales = fc.constantFrom('linear', 'damage', 'life');
  const property = fc.property(
    packs,
    gauges,
    scales,
    fc.nat(1400),
    fc.nat(900),
    (given, placed, scale, width, height) => {
      const data = {
        pack: given,
        layer: { ...stress, scale },
        gauges: placed.map((keys, index) => gauge(`${index}`, 0, 0, keys)),
      };
      expect(toSvg(draw(data, { width, height }))).not.toMatch(/NaN|Infinity|undefined/);
    },
  );
  fc.assert(property, { numRuns: 60 });
});

test('six leaves keep a readable band, compression gauges are mirrored and say so, and leaves can be picked', () => {
  const six = { ...pack, leaves: Array(6).fill({ front: 0.5, rear: 0.6, width: 0.06, thickness: 0.012 }) };
  const gauges = six.leaves.map((_, index) =>
    gauge(`G${index + 1}`, 0.2, index % 2 ? -400e6 : 400e6, {
      leaf: index + 1,
      face: index % 2 ? 'compression' : 'tension',
    }),
  );
  const data = { pack: six, gauges, layer: stress, isMirrored: true };
  const heights = ({ targets }) => new Set(targets.filter(({ part }) => part === 'point').map(({ at }) => at[1]));
  const scene = draw(data);
  expect(Math.min(...scene.layout.rows.map(({ depth }) => depth))).toBeGreaterThan(13);
  expect([scene.height, heights(scene).size]).toEqual([520, 1]);
  expect(textsOf(scene).join()).toMatch(/drawn mirrored.*G2: −400/);
  expect(heights(draw({ ...data, isMirrored: false })).size).toBe(2);
  expect(textsOf(draw(withLeaves(data, [2, 5]))).filter((text) => /^(Leaf |G)\d$/.test(text))).toEqual([
    'Leaf 2',
    'Leaf 5',
    'G2',
    'G5',
  ]);
});
