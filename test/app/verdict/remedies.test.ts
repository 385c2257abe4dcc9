import { expect, test } from 'vitest';
import { doubtCodes } from '#app/verdict/kinds.ts';
import { gaugeAt, plainLeaf, series } from '#test/app/analysis/support.ts';
import { rigRecord, rigRun } from '#test/app/fatigue/rig-lab.ts';
import { loadRun } from '#test/support/load-rig.ts';
import {
  A,
  B,
  C,
  codesOf,
  curve,
  dead,
  free,
  from,
  frozen,
  HALF,
  judged,
  lost,
  noisy,
  onAll,
  raised,
  road,
  steps,
  times,
  wave,
  withLoad,
} from './bench.ts';

const repeated = {};
const after = (share) => (cycle) => (cycle > 50 ? share : 1);
const days = (...rigs) => ({
  gauges: [A],
  design: null,
  runs: rigs.map((rig, day) => rigRun(rigRecord({ cycles: 100, ...rig }), { name: `Day ${day}` })),
  limits: { minCycles: 90 },
});
const onRig = (rig, more) => ({ ...days(), runs: undefined, run: rigRun(rigRecord({ cycles: 100, ...rig }), more) });
const calibrated = (date, due) => ({ conditions: { date }, equipment: [{ name: 'Logger', due }] });
const withA = (change, more) => ({ run: road(onAll(wave(), { A: change }), more) });
const withAll = (all, more) => ({ run: road(onAll(wave(), { all }), more) });
const life = (fatigue = {}, limit = '2000 km') => ({
  fatigue: { curve: { ...curve, mean: '400 MPa' }, ...fatigue },
  limits: { minLifeDistance: limit },
});
const duty = (shares) => life({ dutyCycle: Object.entries(shares).map(([run, share]) => ({ run, share })) });
const other = (values, more) => road(onAll(values, { seed: 10 }), { name: 'Other', ...more });
const rest = (values, more) => ({ name: 'Parked', kind: 'rest', baseline: free, channels: onAll(values), ...more });
const window = (start, end) => ({ processing: { window: { start, end } } });

const peakLate = onAll(wave((index) => (index < HALF ? 300 : 400)));
const withD = { ...onAll(), D: noisy(wave(400), 7) };
const fromZero = onAll(wave(300, 0));
const baselines = (stress) =>
  [A, B, C].map((gauge, index) => ({ ...gauge, baseline: [1, 0.75, 0.25][index] * stress }));
const installed = { baseline: { state: 'installed' } };
const sine = withLoad(
  {
    name: 'Rig',
    kind: 'sine',
    baseline: free,
    displacement: { channel: 'Travel' },
    channels: { ...onAll(wave(400)), Travel: { unit: 'mm', values: wave(20, 30) } },
  },
  wave(400),
);
const parkedEnds = wave((index) => (index > 400 && index < 2600 ? 380 : 0));
const drifting = onAll(parkedEnds, { all: (values) => values.map((value, index) => value - 0.03 * index) });
const inMicrostrain = onAll(wave(), { all: (values) => ({ unit: 'µε', values: times(5)(values) }) });
const bridged = (gaugeFactor) => ({
  gauges: [{ ...A, calibration: { method: 'bridge', bridge: 'full-bending', gaugeFactor } }],
  run: road({ A: { unit: 'mV/V', values: times(-0.01)(noisy(wave())) } }),
});
const rosette = (directions, shares) => ({
  gauges: directions.map((direction, index) => ({ ...A, name: `R${index}`, rosette: 'R', direction: `${direction}°` })),
  run: road(Object.fromEntries(shares.map((share, index) => [`R${index}`, times(share)(wave())]))),
  ...life(),
});
const rig = (cracksAt, more) => {
  const stresses = wave().map((stress, index) => (index < 50 * cracksAt ? stress : 0.8 * stress));
  const Travel = { unit: 'mm', values: noisy(wave(24, 32), 8) };
  return withLoad(
    {
      name: 'Rig',
      baseline: free,
      displacement: { channel: 'Travel' },
      channels: { ...onAll(stresses), Travel },
      ...more,
    },
    stresses,
  );
};
const loads = series(9, (step) => 125 * step);
const ramp = (more) => ({
  name: 'Ramp',
  kind: 'static',
  baseline: free,
  load: { channel: 'Load' },
  displacement: { channel: 'Travel' },
  channels: {
    Load: { unit: 'N', values: loads },
    Travel: { unit: 'mm', values: loads.map((load) => Math.min(load, 920) / 50) },
  },
  ...more,
});
const broken = onAll(wave(), { A: from(HALF, (value) => 0.1 * value), B: from(HALF, (value) => value + 100) });
const preloaded = steps({ changes: { Load: (values) => values.map((load) => load + 2000) } });
const typed = (stress) => ({
  from: 'typed',
  state: 'preloaded',
  stresses: baselines(stress).map(({ name, baseline }) => ({ gauge: name, stress: baseline })),
});

/** For each kind: tests that raise it, each followed by what becomes of it under every remedy that it advises. */
const remedies = {
  processing: [
    [
      { run: road(peakLate, window(0, 14)) },
      { run: road(peakLate) },
      { runs: [road(peakLate, window(0, 15)), road(peakLate, { name: 'Rest', ...window(15) })] },
    ],
    [{ run: road(peakLate, { processing: { zero: { end: 1 } } }) }, { run: road(peakLate) }],
    [life({ gate: '700 MPa' }, '9000 km'), life({}, '9000 km')],
  ],
  unread: [
    [{ runs: [road(), sine] }, { runs: [road(), sine, { ...sine, name: 'Again', kind: 'dynamic' }] }],
    [{ run: road(withD) }, { run: road(withD), gauges: [A, B, C, { ...A, name: 'D' }] }],
    [
      { run: road(withD), gauges: [A, B, { ...A, name: 'D', health: 'leave-out' }] },
      { run: road(withD), gauges: [A, B, { ...A, name: 'D' }] },
    ],
    [
      { run: road(onAll(wave(400)), { gaugeChannels: [{ gauge: 'A', channel: null }] }) },
      { run: road(onAll(wave(400))) },
    ],
  ],
  'not-analysed': [[{ run: steps({ load: { channel: 'Force' } }) }, { run: steps() }]],
  stuck: [[withA(frozen(2510, 3000)), repeated, withA(frozen(2510, 3000), window(0, 25))]],
  clipped: [[withA((values) => values.map((value) => Math.min(value, 600))), repeated]],
  loose: [
    [withA(from(HALF, (value) => 0.6 * value)), repeated].map((each) => ({
      ...each,
      limits: { maxStress: '701 MPa' },
    })),
  ],
  drift: [
    [{ run: road(drifting) }, repeated, { run: road(drifting, { processing: { drift: { method: 'ends' } } }) }].map(
      (each) => ({ ...each, limits: { maxStress: '775 MPa' } }),
    ),
  ],
  transducer: [
    [
      { run: steps({ rate: 52, changes: { Travel: (values) => values.map((at) => Math.min(at, 11)) } }) },
      { run: steps({ rate: 52 }) },
    ],
  ],
  spike: [
    [withA(raised(1012, 600)), withA(raised(1012, 600), { processing: { spikes: {} } })],
    [{ run: road(onAll(raised(1012, 600)(wave()))) }, repeated],
    [{}, { processing: { spikes: {} } }].map((more) => ({
      gauges: [A],
      run: road({ A: raised(1012, 600)(noisy(wave())) }, more),
    })),
  ],
  fracture: [[{ run: road(broken) }, repeated]],
  'permanent-set': [[{ run: steps({ changes: { A: from(4, (value) => value + 60) } }) }, { run: steps() }]],
  cracked: [[{ run: rig(40) }, { run: rig(40), limits: { minCycles: 30 } }]],
  'crack-signs': [
    [undefined, 'leave-out'].map((health) => ({
      ...onRig({ stressAt: after(0.6), rateAt: after(0.95) }),
      gauges: [{ ...A, health }],
    })),
  ],
  sagged: [
    [onRig({ sagAt: (cycle) => cycle / 300 }), onRig()],
    ['8 kN', '5 kN'].map((preload) => ({ ...onRig(), fatigue: { curve, bench: { preload, stroke: '25 mm' } } })),
  ],
  'short-stroke': [
    [{}, { plannedStroke: '15 mm' }].map((more) => onRig({ strokeAt: (cycle) => 0.5 * after(0.6)(cycle) }, more)),
    [onRig({}, { plannedStroke: '30 mm' }), onRig({ strokeAt: () => 0.6 }, { plannedStroke: '30 mm' })],
  ],
  'repeated-cycles': [[days({}, {}), onRig()]],
  'rate-rises': [[days({ rateAt: () => 0.8 }, { seed: 2 }), days({}, { rateAt: () => 0.8, seed: 2 })]],
  'typed-cycles': [
    [onRig({}, { cyclesBefore: 100 }), days({}, { seed: 2 })],
    [
      { ...days(), runs: [onRig().run, onRig({ seed: 2 }, { name: 'Next', cyclesBefore: 50 }).run] },
      days({}, { seed: 2 }),
    ],
  ],
  'below-model': [[{ run: steps({ gain: 0.5 }) }, { run: steps() }]],
  'runs-differ': [
    [0.5, 1].map((gain) => ({ design: null, runs: [withLoad(road()), withLoad(other(times(gain)(wave())))] })),
    [{}, { laden: '10 kN', empty: '4 kN' }].map(({ laden, empty }) => ({
      runs: [road(onAll(), { carriedLoad: laden }), other(wave(100, 160), { carriedLoad: empty })],
    })),
  ],
  'reads-low': [
    [withA(times(0.5)), repeated],
    [{ design: null, ...withA((values) => noisy(dead(values))) }, { design: null }],
  ],
  'rate-model': [[104, 52].map((rate) => ({ run: steps({ rate }), limits: { minRate: '60 N/mm' } }))],
  'rate-range': [
    [{}, window(0.02, 0.06)].map((more) => ({ gauges: [], run: ramp(more), limits: { minRate: '51 N/mm' } })),
  ],
  'suspect-gauges': [
    [2, 1].map((gain) => ({ run: steps({ changes: { A: times(gain) } }), limits: { maxModelError: '10 %' } })),
  ],
  'too-small': [[withAll(times(0.001)), repeated]],
  'no-motion': [[{ run: road(onAll(wave(1))) }, repeated, { run: road(onAll(wave(1)), { kind: 'rest' }) }]],
  'standing-stress': [[{ run: road(fromZero) }, { run: road(fromZero, installed), gauges: baselines(400e6) }]],
  sign: [
    [
      withA(times(-1)),
      { ...withA(times(-1)), gauges: [{ ...A, calibration: { method: 'unit', reversed: true } }, B, C] },
      { ...withA(times(-1)), gauges: [{ ...A, face: 'compression' }, B, C] },
    ],
  ],
  'not-at-rest': [
    [{}, window(1.2)].map((more) => ({
      run: rest(
        series(400, (index) => Math.min(400, 4 * index)),
        more,
      ),
    })),
  ],
  'unused-baselines': [[{ gauges: baselines(30e6) }, repeated, { gauges: baselines(30e6), baselineState: 'free' }]],
  'shared-channel': [
    [{ gauges: [{ ...A, channel: 'B' }, B, C] }, repeated],
    [{ run: road({ ...onAll(), A: onAll().B }) }, repeated],
  ],
  'same-data': [
    [
      { runs: [road(), road(onAll(), { name: 'Other' })] },
      { runs: [road(), other(wave())] },
      { runs: [road(onAll(), window(0, 15)), road(onAll(), { name: 'Other', ...window(15) })] },
      repeated,
    ],
  ],
  overlap: [
    [20, 15].map((end) => ({ runs: [road(onAll(), window(0, end)), road(onAll(), { name: 'Other', ...window(15) })] })),
  ],
  distance: [
    ['3 km', undefined].map((distance) => ({
      run: road({ ...onAll(), Speed: { unit: 'm/s', values: wave(0, 10) } }, { distance, speed: { channel: 'Speed' } }),
    })),
  ],
  'wrong-kind': [
    [{ kind: 'rest', distance: undefined }, {}].map((more) => ({ runs: [road(), other(wave(), more)], ...life() })),
  ],
  speed: [
    [{ run: road(onAll(), { distance: '30 km' }), ...life() }, life()],
    [{ run: road(onAll(), { distance: '3 m' }), ...life() }, life()],
  ],
  modulus: [['20 GPa', '200 GPa'].map((modulus) => ({ design: { ...plainLeaf, modulus }, run: road(inMicrostrain) }))],
  'gauge-factor': [[bridged(20), bridged(2)]],
  curve: [
    [life({ curve: { ...curve, amplitude: '3000 MPa' } }), life()],
    [life({ curve: { ...curve, slope: 60 } }), life()],
    [life({ tensileStrength: '15000 MPa' }), life({ tensileStrength: '1500 MPa' })],
  ],
  'curve-mean': [[life({ curve }), life({ curve, meanStress: 'swt' }), life()]],
  limit: [
    [{ limits: { maxStress: '7500 MPa' } }, repeated],
    [life({}, 200), life({}, '2000 km')],
    [life({}, 20_000), life({}, '20000 km')],
  ],
  'no-reading': [
    [withA(dead), repeated],
    [{ gauges: [A, B, { ...C, health: 'leave-out' }] }, repeated],
    [{ run: road({ B: onAll().B }, { gaugeChannels: [{ gauge: 'A', channel: null }] }), gauges: [A, B] }, repeated],
    [{ run: road({ B: onAll().B, C: onAll().C }) }, repeated],
    [[], [steps()]].map((statics) => ({
      gauges: [A],
      limits: { maxStress: '800 MPa' },
      runs: [...statics, withLoad(road({}, { gaugeChannels: [{ gauge: 'A', channel: null }] }))],
    })),
  ],
  'between-gauges': [
    [{ gauges: [B], run: road({ B: onAll().B }) }, repeated],
    [{ gauges: [gaugeAt('C', 'front', 360)], run: road({ C: wave(30, 40) }) }, repeated],
  ],
  rosette: [
    [
      [0.81, 0.81, -0.11],
      [1, 0.35, -0.3],
    ].map((shares) => ({ ...rosette([0, 45, 90], shares), limits: { minLifeDistance: '9000 km' } })),
    [rosette([0, 45], [1, 0.35]), rosette([0, 45, 90], [1, 0.35, -0.3])],
  ],
  'no-spring': [[{ design: null }, repeated]],
  'no-position': [[{ gauges: [{ name: 'A' }] }, repeated]],
  'no-model': [
    ['shackle', 'rollers'].map((mounting) => ({ mounting, run: steps(), limits: { maxModelError: '50 %' } })),
  ],
  'runs-to-come': [
    [
      { plannedRuns: [{ name: 'Other' }] },
      { plannedRuns: [{ name: 'Other' }], runs: [road(), other(wave())] },
      repeated,
    ],
  ],
  'over-range': [[withA((values) => values.map((value) => (value > 650 ? NaN : value))), repeated]],
  missing: [
    [{ ...withA(lost(1010, 1160)), limits: { maxStress: '703 MPa' } }, { limits: { maxStress: '703 MPa' } }],
    [{ run: steps({ changes: { A: lost(4, 5) } }) }, { run: steps() }],
  ],
  gap: [[withAll(lost(2510, 2860)), repeated, withAll(lost(2510, 2860), window(0, 25))]],
  sampling: [[4.3, 43].map((period) => ({ run: road(onAll(wave(300, 400, period))) }))],
  'repeated-readings': [[withAll((values) => values.map((_, index) => values[index - (index % 19)])), repeated]],
  'crack-at-start': [
    [{ load: undefined }, {}].map((first) => ({
      ...days(),
      runs: [
        onRig({ rateAt: (cycle) => (cycle < 50 ? 1 : 0.8) }, first).run,
        onRig({ seed: 2, rateAt: () => 0.8 }, { name: 'Next' }).run,
      ],
    })),
    [{ distance: 1000 }, { distance: 1000, onRig: true }].map((first) => ({
      ...days(),
      runs: [onRig({}, first).run, onRig({ seed: 2, rateAt: () => 0.8 }, { name: 'Next' }).run],
    })),
    [onRig({ rateAt: (cycle) => (cycle < 3 ? 1 : 0.8) }), onRig()],
  ],
  'crack-unwatched': [
    [{ ...rig(Infinity), load: undefined }, rig(Infinity)].map((run) => ({ run, limits: { minCycles: 30 } })),
  ],
  zero: [
    [
      {},
      { processing: { zero: { reading: 1 } } },
      { baseline: { ...free, from: 'typed', stresses: [{ gauge: 'A', stress: 54e6 }] } },
    ].map((more) => ({
      run: steps({ changes: { A: (values) => values.map((value) => value - 54) }, ...more }),
    })),
    [{ run: road(onAll(), { baseline: {} }) }, repeated],
    [{ run: road(fromZero, installed) }, { run: road(fromZero, installed), gauges: baselines(400e6) }],
    [{ run: preloaded }, { run: { ...preloaded, baseline: typed(480e6) } }],
  ],
  'not-measured': [
    [
      [0, 2000, 500],
      [0, 3000, 0],
    ].map((path) => ({
      gauges: [],
      run: loadRun({ path }),
      limits: { rates: [{ from: 1000, to: 2500, min: '45 N/mm' }], maxSet: '1 mm' },
    })),
  ],
  'one-branch': [
    [
      [0, 3000],
      [0, 3000, 0],
    ].map((path) => ({
      gauges: [],
      run: loadRun({ path }),
      limits: { rates: [{ from: 1000, to: 2500, min: '51 N/mm' }] },
    })),
  ],
  'zero-changed': [
    [{}, window(0, 19)].map((more) => ({
      run: road(onAll(), { marks: [{ kind: 'zero', time: 20, text: 'Restarted' }], ...more }),
    })),
  ],
  'no-distance': [
    [
      { runs: [road(), other(wave(), { distance: undefined })], ...life() },
      { runs: [road(), other(wave())], ...life() },
    ],
  ],
  'outside-duty-cycle': [
    [duty({ Road: 1 }), duty({ Road: 1, Other: 0 }), duty({ Road: 0.9, Other: 0.1 })].map((each) => ({
      ...each,
      runs: [road(), other(wave())],
    })),
  ],
  'between-runs': [
    [
      { runs: [road(onAll(wave(50, 300))), other(wave(50, 600))], ...duty({ Road: 0.5, Other: 0.5 }) },
      {
        runs: [
          road(onAll(wave(50, 300))),
          other(wave(50, 600)),
          road(onAll(wave(200, 450, 3000), { seed: 20 }), { name: 'Loading' }),
        ],
        ...duty({ Road: 0.5, Other: 0.49, Loading: 0.01 }),
      },
    ],
  ],
  residue: [['half', 'repeat'].map((residue) => ({ run: road(onAll(wave(300, 400, 6000))), ...life({ residue }) }))],
  'estimated-curve': [
    [life({ curve: undefined, estimate: { tensileStrength: '1500 MPa', thickness: '10 mm' } }), life()],
  ],
  overdue: [
    [
      calibrated('2026-06-01', '2026-05-31'),
      calibrated('2026-06-01', '2027-05-31'),
      calibrated('2026-05-31', '2026-05-31'),
    ],
    [calibrated(undefined, '2026-05-31'), calibrated('2026-05-30', '2026-05-31')],
    [calibrated('05/06/2026', '2026-05-31'), calibrated('2026-05-06', '2026-05-31')],
  ],
  'few-cycles': [
    [100, 3000].map((length) => ({
      run: road(onAll(wave(300, 400, 50, length)), { distance: length / 10 }),
      ...life(),
    })),
  ],
  'narrow-margin': [
    ['original', 'haibach'].map((miner) => ({ run: road(onAll(wave(297))), ...life({ miner }, '9000 km') })),
  ],
};

test('every kind of doubt has its remedies tried', () => {
  expect(Object.keys(remedies).sort()).toEqual(doubtCodes.toSorted());
});

const cases = Object.entries(remedies).flatMap(([code, stories]) =>
  stories.map(([faulty, ...cured], index) => ({ code, index, faulty, cured })),
);

test.each(cases)(
  '$code ($index) is told in whole sentences, and each remedy clears it',
  async ({ code, faulty, cured }) => {
    const { verdict } = (await judged(faulty)).output;
    const told = [...verdict.doubts, ...verdict.notes].find((doubt) => doubt.code === code);
    expect(told?.text, JSON.stringify(verdict.gaps)).toMatch(/^\p{Lu}.*\.$/u);
    expect(told.text).not.toMatch(/undefined|null|NaN|Infinity|\.\.| {2}/);
    expect(cured.length).toBeGreaterThan(0);
    for (const settings of cured) expect(await codesOf(settings)).not.toContain(code);
  },
);

test('the test that they start from is sound', async () => {
  expect([await codesOf(repeated), await codesOf(life())]).toEqual([[], []]);
});
