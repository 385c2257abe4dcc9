import { describe, expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { doubtLines } from '#app/views/verdict/doubts.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { analyse, gaugeAt, MPA, plainLeaf, series, staticRun } from '#test/app/analysis/support.ts';
import * as bench from './bench.ts';

// On the plain leaf, A at the centre has 1, B 0.75 and C 0.25 of the highest stress.
const gauges = [gaugeAt('A', 'front', 0), gaugeAt('B', 'front', 100), gaugeAt('C', 'front', 300)];
const free = { state: 'free' };
const limits = { maxStress: '900 MPa' };
const fatigue = { curve: { amplitude: '300 MPa', cycles: 1e6, slope: 6 } };

function noisy(values, seed = 1) {
  const { normal } = seededRandom(seed);
  return values.map((value) => value + 0.3 * normal());
}

/** About 400 MPa, with its one highest swing in the middle. */
const road = (peak, count = 3000) =>
  series(
    count,
    (index) =>
      400 +
      (peak - 400) * Math.cos((index - count / 2) / 8) * (0.3 + 0.7 * Math.exp(-(((index - count / 2) / 60) ** 2))),
  );
const onAll = (values, change = {}) =>
  Object.fromEntries(
    Object.entries({ A: 1, B: 0.75, C: 0.25 }).map(([name, share], index) => {
      const own = noisy(
        values.map((value) => share * value),
        index + 1,
      );
      return [name, change[name]?.(own) ?? own];
    }),
  );
const dead = (values) => values.map(() => 0);

async function verdictOf(run, more = {}) {
  const { analysis, output } = await analyse({
    gauges,
    limits,
    runs: [{ name: 'Road', baseline: free, ...run }],
    ...more,
  });
  const { verdict } = output;
  return {
    analysis,
    verdict,
    said: [verdict.outcome, ...verdict.doubts.map(({ code, gauge }) => (gauge ? `${code} ${gauge}` : code))],
  };
}

describe('a doubt matters only if it could reverse a check', () => {
  test('a dead gauge is a note at the tip, and at the hot spot unless the margin is wide', async () => {
    const tip = await verdictOf({ channels: onAll(road(850), { C: dead }) });
    expect([tip.said, tip.verdict.notes.map(({ gauge }) => gauge)]).toEqual([['pass'], ['C']]);
    const hot = await verdictOf({ channels: onAll(road(850), { A: dead }) });
    expect(hot.said).toEqual(['incomplete', 'no-reading A']);
    expect(hot.verdict.doubts[0]).toMatchObject({
      run: 'Road',
      limits: ['maxStress'],
      accepted: null,
    });
    expect(hot.verdict.gaps).toEqual([expect.stringContaining('could be 935 MPa')]);
    expect(doubtLines(hot.analysis.verdict, new DisplayUnits('kgf'))[0]).toContain('could be 95.3 kgf/mm²');
    expect((await verdictOf({ channels: onAll(road(700), { A: dead }) })).said).toEqual(['pass']);
  });

  test('two causes that are each harmless withhold the Pass together', async () => {
    // The gauges are 5 % under the peak of the leaf, and the window leaves out a swing that is 5 % higher.
    const values = [...road(840), ...road(882)];
    const run = { channels: { B: noisy(values) }, processing: { window: { end: '29 s' } } };
    const alone = (position, processing) =>
      verdictOf({ ...run, processing }, { gauges: [gaugeAt('B', 'front', position)] });
    expect((await alone(0, run.processing)).said).toEqual(['pass']);
    expect((await alone(19, run.processing)).said[0]).toBe('incomplete');
  });

  test('the estimated peak is the model through the gauges', async () => {
    const { analysis } = await verdictOf({ channels: onAll(road(800)) }, { gauges: gauges.slice(1) });
    expect(analysis.peak.estimated).toMatchObject({ leaf: 1, side: 'front', position: 0 });
    expect(analysis.peak.estimated.stress / MPA).toBeCloseTo(800, -1);
  });
});

describe('what a gauge read before it failed', () => {
  test.each([3000, 50_000])('counts, and an open circuit at the rail does not: %i samples', async (count) => {
    const opens = (values) => values.fill(4000, 0.7 * count);
    const sound = await verdictOf({ channels: onAll(road(800, count), { A: opens }) });
    expect([sound.said, Math.round(sound.analysis.peak.stress / 1e7)]).toEqual([['pass'], 80]);
    expect((await verdictOf({ channels: onAll(road(950, count), { A: opens }) })).said[0]).toBe('fail');
  });

  test('a wire that breaks at a valley, just above zero, is found', async () => {
    const { run } = await bench.judged({
      run: bench.road(bench.onAll(bench.wave(350), { A: bench.from(1525, () => 0) })),
    });
    expect(run.gauges[0].health.faults).toContainEqual(expect.objectContaining({ kind: 'dead' }));
  });

  test('a freeze of a few samples at the peak of a long run is found', async () => {
    const freezes = (values) => values.fill(values[99_950], 99_950, 100_056);
    expect((await verdictOf({ channels: onAll(road(950, 200_000), { A: freezes }) })).said).toEqual([
      'incomplete',
      'stuck A',
    ]);
  });
});

describe('a gauge on its own', () => {
  const alone = async (values) => (await verdictOf({ channels: { A: values } }, { gauges: [gauges[0]] })).said;
  const sine = (peak, period) => series(4000, (index) => 500 + (peak - 500) * Math.sin((2 * Math.PI * index) / period));
  const cut = (values) => values.map((value) => Math.min(850, value));

  test.each([23.7, 61.3, 200, 811])(
    'is clipped under noise, and a sound sine is not: %d samples a cycle',
    async (period) => {
      expect(await alone(noisy(cut(sine(1000, period))))).toEqual(['incomplete', 'clipped A']);
      expect(await alone(noisy(sine(850, period)))).toEqual(['pass']);
      expect(await alone(sine(850, period))).toEqual(['pass']);
    },
  );

  test('touches its rail, has no samples at its peaks, or falls silent', async () => {
    expect(await alone(cut(noisy(sine(858, 23.7))))).toEqual(['incomplete', 'clipped A']);
    expect(await alone(noisy(road(1000)).map((value) => (value > 850 ? NaN : value)))).toEqual([
      'incomplete',
      'over-range A',
    ]);
    expect(await alone(noisy(road(1000).fill(0, 1000)))).toEqual(['incomplete', 'stuck A']);
    expect(await alone(noisy(road(800)).fill(4000, 2000))).toEqual(['incomplete', 'stuck A']);
  });
});

describe('what all gauges share', () => {
  test('an amplifier that clips two gauges of equal stress is a doubt, and a stop that halts unequal ones is not', async () => {
    const { A, codesOf, onAll, road } = bench;
    const cut = bench.wave().map((stress) => Math.min(stress, 600));
    const twins = { gauges: [A, { ...A, name: 'B' }], run: road({ A: bench.noisy(cut, 1), B: bench.noisy(cut, 2) }) };
    expect([await codesOf(twins), await codesOf({ run: road(onAll(cut)) })]).toEqual([['clipped', 'clipped'], []]);
  });

  test('a rest is no fault', async () => {
    expect((await verdictOf({ channels: onAll(road(850).fill(400, 2000)) })).verdict).toMatchObject({
      outcome: 'pass',
      notes: [],
    });
  });

  test('a gap, a stalled logger, a jump in time and a new zero are doubts', async () => {
    const each = (change) => onAll(road(1000), { A: change, B: change, C: change });
    const lost = (values) => values.filter((_, index) => index < 1210 || index >= 1810);
    const times = lost(series(3000, (index) => index / 100));
    const jumping = Object.fromEntries(Object.entries(each(lost)).map(([name, values]) => [name, { values, times }]));
    const more = { limits: { maxStress: '700 MPa' } };
    for (const channels of [
      each((values) => values.fill(NaN, 1210, 1810)),
      each((values) => values.fill(values[1210], 1210, 1810)),
      jumping,
    ]) {
      expect((await verdictOf({ channels, distance: '1 km' }, more)).said).toEqual(['incomplete', 'gap']);
    }
    const marks = [{ kind: 'zero', time: 3, text: 'Restarted' }];
    expect((await verdictOf({ channels: onAll(road(700)), marks })).said).toEqual(['incomplete', 'zero-changed']);
  });

  test('friction loops that differ from leaf to leaf are no fault', async () => {
    const loads = series(400, (index) => 3000 - Math.abs(30 * (index % 200) - 3000));
    const rubbing = (sign) =>
      noisy(loads.map((load, index) => load * (0.12 + sign * 0.008 * Math.tanh((100 - (index % 200)) / 3))));
    const { verdict } = await verdictOf(
      {
        kind: 'static',
        load: { channel: 'Load' },
        channels: { A: rubbing(1), H: rubbing(-1), Load: { unit: 'N', values: loads } },
      },
      {
        design: { ...plainLeaf, leaves: [...plainLeaf.leaves, ...plainLeaf.leaves] },
        gauges: [gauges[0], gaugeAt('H', 'front', 0, { leaf: 2 })],
      },
    );
    expect(verdict).toMatchObject({ outcome: 'pass', notes: [] });
  });

  test('twist that moves two gauges of one half against each other withholds no Pass', async () => {
    const twist = (sign) => (values) =>
      values.map((value, index) => value + sign * 40 * Math.sin(index / 5) * Math.exp(-(((index - 1500) / 200) ** 2)));
    const { A, B } = onAll(road(720), { A: twist(1), B: twist(-1) });
    const { verdict } = await verdictOf({ channels: { A, B } }, { gauges: gauges.slice(0, 2) });
    expect([verdict.outcome, ...verdict.gaps]).toEqual(['pass']);
  });

  test('a helper leaf that rests until it makes contact is not clipped', async () => {
    const design = { ...plainLeaf, leaves: [...plainLeaf.leaves, ...plainLeaf.leaves] };
    const main = road(800);
    const channels = { A: noisy(main), H: noisy(main.map((value) => Math.max(0, 1.5 * (value - 350)))) };
    const { verdict } = await verdictOf(
      { channels },
      { design, gauges: [gauges[0], gaugeAt('H', 'front', 0, { leaf: 2 })] },
    );
    expect(verdict).toMatchObject({ outcome: 'pass', notes: [] });
  });
});

describe('the baselines of the layout', () => {
  const typed = [gaugeAt('A', 'front', 0, { baseline: '400 MPa' })];
  const parked = (baseline) => ({ name: 'Parked', kind: 'rest', baseline, channels: { A: [400, 401] } });
  const driven = (baseline) => ({ name: 'Road', baseline, channels: { A: [0, 300, -100] } });
  const baselinesOf = async (runs, more) =>
    (await analyse({ gauges: typed, runs, ...more })).analysis.runs.map((run) => run.gauges[0].baseline / MPA);

  test('go only to the runs of their own zero state', async () => {
    expect(await baselinesOf([parked(), staticRun({ A: 0.24 }), driven()])).toEqual([0, 0, 400]);
    expect(
      await baselinesOf([
        parked(free),
        driven({ state: 'jacked' }),
        staticRun({ A: 0.24 }, { baseline: { state: 'jacked' } }),
      ]),
    ).toEqual([0, 400, 400]);
    expect(await baselinesOf([parked({ state: 'jacked' }), driven({ state: 'installed' })])).toEqual([0, 400]);
    expect(await baselinesOf([parked(free), driven(free)], { baselineState: 'free' })).toEqual([400, 400]);
  });

  test('are a doubt when no run takes them', async () => {
    expect((await verdictOf(driven(free), { gauges: typed, limits: { maxStress: '600 MPa' } })).said).toEqual([
      'incomplete',
      'unused-baselines',
    ]);
  });

  test('are not needed for a life without a mean-stress rule', async () => {
    const life = (rule) =>
      verdictOf(driven({}), {
        gauges: [gauges[0]],
        fatigue: { ...fatigue, meanStress: rule },
        limits: { minLifeRepeats: 10 },
      });
    expect([(await life('none')).said, (await life('swt')).said]).toEqual([['pass'], ['incomplete', 'zero']]);
  });

  test('are missed when the load never comes down to where the gauges read zero', async () => {
    const loads = [2000, 2500, 3000, 3500, 4000];
    const channels = { A: loads.map((load) => 0.24 * (load - 2000)), Load: { unit: 'N', values: loads } };
    const { said, verdict } = await verdictOf(
      { kind: 'static', load: { channel: 'Load' }, channels },
      { gauges: [gauges[0]] },
    );
    expect([said, Math.round(verdict.doubts[0].reach[0].value / MPA)]).toEqual([['incomplete', 'zero'], 960]);
  });
});

describe('a spring that cracks on the rig', () => {
  /** 200 cycles, of which those from `cracksAt` on are 20 % softer. */
  function rig(cracksAt) {
    const travel = series(200 * 24 + 1, (index) => 30 - 20 * Math.cos((Math.PI * index) / 12));
    const load = travel.map((at, index) => at * (index >= 24 * (cracksAt - 1) ? 40 : 50));
    const channels = {
      ...onAll(load.map((force) => 0.24 * force)),
      Load: { unit: 'N', values: load },
      Travel: { unit: 'mm', values: travel },
    };
    return { load: { channel: 'Load' }, displacement: { channel: 'Travel' }, channels };
  }
  const judged = async (run, minCycles) => (await verdictOf(run, { limits: { ...limits, minCycles } })).said;

  test('is judged by its cycles', async () => {
    expect([await judged(rig(150), 100), await judged(rig(150), 160)]).toEqual([['pass'], ['fail']]);
    expect([await judged(rig(Infinity), 200), await judged(rig(Infinity), 201)]).toEqual([['pass'], ['incomplete']]);
    expect(await judged({ ...rig(150), load: undefined }, 100)).toEqual(['incomplete', 'crack-unwatched']);
  });

  test('is a doubt if the time window leaves the crack out', async () => {
    const late = (cracksAt) => ({ ...rig(cracksAt), processing: { window: { start: 10 } } });
    expect([await judged(late(20), 100), await judged(late(Infinity), 100)]).toEqual([
      ['incomplete', 'crack-at-start'],
      ['pass'],
    ]);
  });

  test('is a doubt without that limit, and stands in the headline', async () => {
    const { said, analysis } = await verdictOf(rig(150));
    expect(said).toEqual(['incomplete', 'cracked']);
    expect(headlineGroups(analysis).at(-1)).toMatchObject({
      title: 'The spring failed on the rig',
      figures: [{ value: 'Road' }, { value: 150 }],
    });
  });
});
