import { expect, test } from 'vitest';
import { isReliable } from '#app/analysis/gauge-figures.ts';
import { margins } from '#app/margins/margins.ts';
import { gaugeAt, plainLeaf, series } from '#test/app/analysis/support.ts';
import { rigRecord, rigRun } from '#test/app/fatigue/rig-lab.ts';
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
  LENGTH,
  lost,
  noisy,
  onAll,
  raised,
  road,
  steps,
  swing,
  times,
  wave,
  withLoad,
} from '#test/app/verdict/bench.ts';
import { loadRun } from '#test/support/load-rig.ts';

// Each margin has a question, an input to which the answer is no, and one close to it to which the answer is yes.

const said = (code, settingsAt) => async (input) => (await codesOf(settingsAt(input))).includes(code);
const doubted = (code, settingsAt) => async (input) => (await codesOf(settingsAt(input), ['doubts'])).includes(code);
const asked = (question, settingsAt) => async (input) => Boolean(question(await judged(settingsAt(input))));
const after = (share) => (cycle) => (cycle > 50 ? share : 1);
const onRig = (rig, more) => ({ gauges: [A], run: rigRun(rigRecord({ cycles: 100, ...rig }), more) });
const ofRig = (question, rigAt) =>
  asked(
    ({ output }) => question(output.histories[0]),
    (input) => onRig(rigAt(input)),
  );
const ofA = (question, settingsAt) => asked(({ run }) => question(run.gauges[0]), settingsAt);
const shows = (sign, settingsAt) =>
  ofA(
    ({ health }) => health.faults.some((fault) => Object.entries(sign).every(([key, value]) => fault[key] === value)),
    settingsAt,
  );
/** The input is the limit on stress, MPa. */
const passes = (settings) =>
  asked(
    ({ analysis }) => analysis.verdict.outcome === 'pass',
    (limit) => ({ ...settings, limits: { maxStress: limit * 1e6 } }),
  );
const isOpen = (settingsAt) => asked(({ analysis }) => analysis.verdict.doubts[0]?.reach[0].value === null, settingsAt);
const isLow = (name, settingsAt) =>
  asked(({ run }) => run.scaledModel.gauges.find((gauge) => gauge.name === name).isLow, settingsAt);

const withA = (change, values = wave()) => ({ run: road(onAll(values, { A: change })) });
const alone = (values, gauge = A) => ({ gauges: [gauge], run: road({ [gauge.name]: values }) });
const pair = (a, b) => ({ gauges: [A, B], run: road({ A: noisy(a), B: noisy(b, 2) }) });
const withDead = (gauge) => ({ gauges: [A, B, C, gauge], run: road({ ...onAll(), [gauge.name]: dead(wave()) }) });
const withGap = (share, values = wave(), all = lost(1010, 1010 + share * values.length)) => ({
  run: road(onAll(values, { all })),
});
const life = (limit, fatigue = {}) => ({
  fatigue: { curve: { ...curve, mean: '400 MPa' }, ...fatigue },
  limits: { minLifeDistance: 1000 * limit },
});
const duty = (limit, shares) =>
  life(limit, { dutyCycle: Object.entries(shares).map(([run, share]) => ({ run, share })) });
const other = (values) => road(onAll(values, { seed: 10 }), { name: 'Other' });
const slow = wave(300, 400, 500);
const losing = (gain) => from(HALF, (value) => 400 + gain * (value - 400));
const inTwoBlocks = (share, length = LENGTH) =>
  wave((index) => ((index + 12) % 1000 < 500 ? 300 : 300 * share), 400, 50, length);
const fracture = (fall, rise) => ({
  run: road(
    onAll(wave(300, 400, 25), { A: from(HALF, (value) => value - fall), B: from(HALF, (value) => value + rise) }),
  ),
});
const withSet = (stress) => ({ run: steps({ changes: { A: (values) => values.with(-1, stress) } }) });
const bridged = (gaugeFactor) =>
  alone(
    { unit: 'mV/V', values: times(-0.01)(wave()) },
    { ...A, calibration: { method: 'bridge', bridge: 'full-bending', gaugeFactor } },
  );
const atShare = (share) => gaugeAt('A', 'front', 400 * (1 - share));
const rateLimit = (limits) => ({ run: steps({ rate: 52 }), limits });
const triangle = (index) => 100 + Math.abs((index % 1200) - 600);
const repeating = (repeats, values) => values.map((_, index) => values[index - (index % repeats)]);

function ramp(stiffening) {
  const loads = series(9, (step) => 125 * step);
  const travels = loads.map((load) => load / 50 - (load === 1000 ? 37.5 * stiffening : 0));
  const channels = { Load: { unit: 'N', values: loads }, Travel: { unit: 'mm', values: travels } };
  return { gauges: [], run: { ...steps({ rate: 50 }), channels }, limits: { minRate: '50.3 N/mm' } };
}

const sides = {
  faintChange: [shows({ kind: 'set' }, (share) => withSet(240 * share)), 0.018, 0.022],
  notableChange: [shows({ kind: 'spiking' }, (share) => withA(raised(1125, 600 * share), slow)), 0.09, 0.11],
  jump: [shows({ kind: 'dead' }, (share) => alone(noisy(from(2626, () => 400 + 600 * share)(slow)))), 0.23, 0.27],
  abruptStep: [
    shows({ isFrozen: true }, (step) =>
      alone(series(LENGTH, (index) => (index < 300 ? triangle(index) : triangle(Math.max(299, index - 30)) - step))),
    ),
    7,
    9,
  ],
  shortestFreeze: [shows({ kind: 'dead' }, (length) => withA(frozen(1008, 1008 + length))), 9, 10],
  mostRepeated: [
    shows({ kind: 'repeating' }, (share) =>
      alone(noisy(wave()).flatMap((value, index) => (index % 20 < 20 * share ? [value, value] : value))),
    ),
    0.7,
    0.8,
  ],
  railCrowding: [
    shows({ kind: 'saturated' }, (count) =>
      alone(noisy(wave()).map((value, index) => (index % 50 === 0 && index > 0 && index <= 50 * count ? 705 : value))),
    ),
    9,
    10,
  ],
  cutOffPeak: [
    shows({ kind: 'flat' }, (slope) =>
      alone(noisy(series(700, (index) => Math.max(100, 700 - slope * Math.max(0, Math.abs(index - 350.5) - 2.5))))),
    ),
    1.8,
    2.2,
  ],
  spikeClearance: [
    shows({ kind: 'spiking' }, (height) => {
      const values = wave(100, 400, 1000).map((value, index) => value + 2 * (-1) ** index);
      return alone(values.with(1250, (values[1249] + values[1251]) / 2 + height));
    }),
    30,
    34,
  ],
  widestSpike: [
    shows({ kind: 'spiking' }, (width) =>
      pair(...[1, 0.75].map((share) => raised(1125, 400, width)(times(share)(slow)))),
    ),
    4,
    3,
  ],
  widestGlitch: [shows({ kind: 'spiking' }, (width) => withA(raised(1010, 400, width), slow)), 11, 10],
  borneOut: [
    shows({ cause: 'borne-out' }, (share) =>
      pair(raised(1125, 400)(slow), times(0.75)(raised(1125, 400 * share)(slow))),
    ),
    0.45,
    0.55,
  ],
  equalJumps: [
    shows({ cause: 'electrical' }, (share) =>
      pair(raised(1125, 400)(slow), raised(1125, 400 * share)(times(0.75)(slow))),
    ),
    0.88,
    0.92,
  ],
  longSilence: [
    said('stuck', (share) =>
      alone(
        noisy(wave().map((value, index) => value * Math.min(1, Math.max(0, ((1 - share) * LENGTH - index) / 100)))),
      ),
    ),
    0.09,
    0.11,
  ],
  overloadCode: [
    asked(
      ({ run }) => run.leftOut.length,
      (stress) => withA((values) => values.with(9, stress / 1e6)),
    ),
    0.9e20,
    1.1e20,
  ],

  leastCorrelation: [
    ofA(
      ({ health }) => health.witnesses.length,
      (correlation) =>
        pair(
          wave(),
          wave().map((value, index) => value + 300 * Math.sqrt(correlation ** -2 - 1) * swing(index, 12.5)),
        ),
    ),
    0.885,
    0.915,
  ],
  leastFollowed: [
    ofA(
      ({ health }) => health.witnesses.length,
      (share) =>
        pair(
          wave(),
          series(
            LENGTH,
            (index) =>
              400 +
              (index < 187 ? 300 * Math.sqrt((15 * share) / (1 - share)) * swing(index) : 300 * swing(index, 12.5)),
          ),
        ),
    ),
    0.09,
    0.11,
  ],
  likeSwing: [
    shows({ kind: 'disagreeing' }, (ratio) =>
      withA(
        losing(0.7),
        wave((index) => (index < HALF ? 200 : 200 * ratio)),
      ),
    ),
    1.45,
    1.35,
  ],
  largeSwing: [
    said('runs-differ', (share) => ({
      design: null,
      runs: [
        withLoad({ ...road(onAll(wave(300 * share))), distance: undefined }, wave(300 * share)),
        withLoad(other(wave(150, 400))),
      ],
    })),
    0.32,
    0.38,
  ],
  lastingLoss: [shows({ kind: 'disagreeing' }, (loss) => withA(losing(1 - loss))), 0.07, 0.09],
  lastingShift: [
    shows({ kind: 'disagreeing' }, (share) => withA(from(HALF, (value) => value - 600 * share))),
    0.027,
    0.035,
  ],
  lostResponse: [ofA(isReliable, (gain) => withA(losing(gain))), 0.28, 0.32],
  restingSwing: [
    shows({ kind: 'drifting' }, (share) =>
      alone(
        noisy(
          wave((index) => (index > 400 && index < 2600 ? 300 : 320 * share)).map(
            (value, index) => value - 0.02 * index,
          ),
        ),
      ),
    ),
    0.16,
    0.13,
  ],
  frictionStress: [doubted('permanent-set', withSet), 38, 42],
  tightRelation: [
    said('reads-low', (scatter) => ({
      design: null,
      gauges: [A, B],
      runs: [
        pair(wave(), times(0.75)(wave())).run,
        { ...pair(noisy(wave(150), 5, 106 * scatter), times(0.75)(wave())).run, name: 'Other' },
      ],
    })),
    0.165,
    0.135,
  ],
  givingWay: [
    said('fracture', (travel) => {
      const [loads, travels] = [
        [0, 250, 500, 750, 1000, 0],
        [0, 5, 10, 15, 20, 20 * travel],
      ];
      const channels = { Load: { unit: 'N', values: loads }, Travel: { unit: 'mm', values: travels } };
      return {
        gauges: [],
        run: {
          name: 'Steps',
          kind: 'static',
          load: { channel: 'Load' },
          displacement: { channel: 'Travel' },
          channels,
        },
      };
    }),
    0.47,
    0.53,
  ],
  fractureFall: [said('fracture', (share) => fracture(700 * share, 100)), 0.23, 0.27],
  fractureRise: [said('fracture', (share) => fracture(300, (525 * share) / (1 - share))), 0.04, 0.06],

  byWitness: [passes({ gauges: [A, B], run: road(onAll(wave(), { A: frozen(2510, 2700), C: dead })) }), 705.5, 706.5],
  byOtherRun: [
    passes({
      gauges: [A, B],
      runs: [steps(), road({ B: onAll().B }, { gaugeChannels: [{ gauge: 'A', channel: null }] })],
    }),
    733,
    737,
  ],
  byModel: [passes(withA(dead)), 768, 772],
  byModelElsewhere: [passes(withDead(gaugeAt('D', 'rear', 0))), 838, 842],
  atHole: [passes(withDead({ ...A, name: 'D', holeAngle: 0 })), 2300, 2320],
  beyondGrids: [passes(withDead({ ...A, name: 'D', direction: '45°' })), 1150, 1160],
  leastSwingSeen: [
    isOpen((share) => ({
      design: null,
      ...withA(
        frozen(740, LENGTH),
        wave((index) => (index < 750 ? 600 * Math.SQRT2 * share : 300)),
      ),
    })),
    0.066,
    0.054,
  ],

  faintStress: [
    asked(
      ({ run }) => run.gauges[1].deviation !== null,
      (share) => ({ gauges: [A, { ...atShare(share), name: 'C' }], run: steps() }),
    ),
    0.045,
    0.055,
  ],
  significantStress: [
    asked(
      ({ analysis }) => analysis.peak.estimated,
      (share) => alone(times(share)(wave()), atShare(share)),
    ),
    0.19,
    0.21,
  ],
  weightyStress: [
    doubted('no-reading', (share) => ({
      gauges: [A, { ...atShare(share / 1.1), name: 'C' }],
      run: steps({ changes: { C: dead } }),
      limits: { maxModelError: '10 %' },
    })),
    0.48,
    0.52,
  ],
  lowBesideHalf: [isLow('A', (share) => withA(times(share))), 0.91, 0.89],
  lowBesideOthers: [
    isLow('D', (share) => ({
      gauges: [A, B, gaugeAt('D', 'rear', 0)],
      run: road({ ...onAll(), D: times(share)(wave()) }),
    })),
    0.72,
    0.68,
  ],
  belowOther: [said('below-model', (gain) => ({ run: steps({ gain }) })), 0.77, 0.73],
  modelError: [
    doubted('rate-model', (share) => ({ run: steps({ rate: 52.083 * (1 + share) }), limits: { minRate: '55 N/mm' } })),
    0.19,
    0.21,
  ],
  softestRig: [
    doubted('rate-model', (share) => ({
      run: steps({ rate: 52 * share }),
      limits: { minRate: '20 N/mm', maxRate: '30 N/mm' },
    })),
    0.54,
    0.5,
  ],
  sameRate: [doubted('rate-range', ramp), 0.018, 0.022],

  mostStress: [shows({ kind: 'implausible' }, (peak) => withA(times(peak / 700))), 4900, 5100],
  strongestSteel: [said('curve', (strength) => life(2000, { tensileStrength: strength * 1e6 })), 2450, 2550],
  leastStress: [said('no-motion', (amplitude) => ({ run: road(onAll(wave(amplitude))) })), 3.2, 2.8],
  leastRoadStress: [said('too-small', (peak) => ({ run: road(onAll(times(peak / 700)(wave()))) })), 104, 96],
  leastBaseline: [
    said('zero', (baseline) => ({
      gauges: [{ ...A, baseline }],
      run: road(onAll(), { baseline: { state: 'installed' } }),
    })),
    1.1e5,
    0.9e5,
  ],
  leastStanding: [said('standing-stress', (share) => ({ run: road(onAll(wave(300, 300 * share))) })), 0.53, 0.47],
  lightestLoad: [doubted('runs-differ', (share) => ({ runs: [road(), other(times(share)(wave(380)))] })), 0.26, 0.24],
  restless: [
    said('not-at-rest', (share) => ({
      run: {
        name: 'Parked',
        kind: 'rest',
        baseline: free,
        channels: onAll(series(400, (index) => 400 * (1 + (index < 200 ? -share : share) / 2))),
      },
    })),
    0.028,
    0.032,
  ],
  leastModulus: [
    said('modulus', (modulus) => ({
      design: { ...plainLeaf, modulus: modulus * 1e9 },
      ...alone({ unit: 'µε', values: times(5)(wave()) }),
    })),
    34,
    32,
  ],
  mostFoilFactor: [said('gauge-factor', bridged), 4.8, 5.2],
  leastSemiconductor: [said('gauge-factor', bridged), 52, 48],
  mostSemiconductor: [said('gauge-factor', bridged), 185, 195],
  mostFatigueRatio: [
    said('curve', (share) => life(2000, { curve: { ...curve, amplitude: share * 1500e6 }, tensileStrength: 1500e6 })),
    0.58,
    0.62,
  ],
  flattestCurve: [said('curve', (slope) => life(2000, { curve: { ...curve, slope } })), 24, 26],
  softestSpring: [said('limit', (minRate) => rateLimit({ minRate })), 2100, 1900],
  stiffestSpring: [said('limit', (maxRate) => rateLimit({ maxRate })), 0.95e8, 1.05e8],
  mostSet: [said('limit', (maxSet) => rateLimit({ maxSet })), 0.09, 0.11],
  leastLifeLimit: [said('limit', life), 1.05, 0.95],
  farAboveLimit: [said('limit', (ratio) => life(5000 / ratio)), 19, 21],
  slowestDrive: [
    said('speed', (speed) => ({ run: road(onAll(), { distance: 30 * speed }), ...life(2000) })),
    1.05,
    0.95,
  ],
  fastestDrive: [said('speed', (speed) => ({ run: road(onAll(), { distance: 30 * speed }), ...life(2000) })), 68, 72],
  speedLeap: [
    asked(
      ({ run }) => run.distance < 400,
      (leap) => ({
        run: road(
          { ...onAll(), Speed: { unit: 'm/s', values: raised(1000, leap, 500)(wave(0, 10)) } },
          { distance: undefined, speed: { channel: 'Speed' } },
        ),
      }),
    ),
    38,
    42,
  ],
  speedError: [
    said('distance', (distance) => ({
      run: road({ ...onAll(), Speed: { unit: 'm/s', values: wave(0, 10) } }, { distance, speed: { channel: 'Speed' } }),
    })),
    312,
    318,
  ],
  // One cycle of ±300 MPa in each trip is a life of a million trips.
  shortestTrip: [
    doubted('between-runs', (trip) => ({
      runs: [road(onAll(wave(10, 300))), other(wave(10, 880))],
      ...duty(1000 * trip, { Road: 0.5, Other: 0.5 }),
    })),
    9700,
    10_300,
  ],

  mostUnseen: [isOpen(withGap), 0.24, 0.26],
  unseenSwing: [passes(withGap(1 / 60, inTwoBlocks(0.5))), 752, 758],
  unseenGrowth: [passes(withGap(0.1)), 846, 854],
  // 240 large cycles and 240 of half their size are seen, and with a slope of 3 those are a life of 300 m / 270 a million.
  unseenDamage: [
    doubted('gap', (ratio) => ({
      ...withGap(0.2, inTwoBlocks(0.5, 30_000)),
      ...life(1100 / ratio, { curve: { ...curve, slope: 3, mean: '400 MPa' } }),
    })),
    1.86,
    1.72,
  ],
  steadyCrest: [
    doubted('gap', (crest) => ({
      ...withGap(1 / 60, inTwoBlocks(Math.sqrt(4 / crest ** 2 - 1))),
      limits: { maxStress: '740 MPa' },
    })),
    1.55,
    1.65,
  ],
  enoughSamples: [
    doubted('sampling', (period) => ({
      run: road(onAll(series(LENGTH, (index) => 400 + 300 * swing(index + 0.5, period)))),
      limits: { maxStress: '699 MPa' },
    })),
    21,
    19,
  ],
  slowestLogger: [
    isOpen((rate) => alone({ sampleRate: 10 * rate, values: repeating(10, noisy(wave(300, 400, 400))) })),
    52,
    48,
  ],
  largerCycle: [
    said('between-runs', (share) => ({
      runs: [road(onAll(wave(100))), other(wave(100, 400 + 200 * share))],
      ...duty(2000, { Road: 0.5, Other: 0.5 }),
    })),
    0.19,
    0.21,
  ],
  // The other road does 64 times the damage.
  unstatedShare: [
    doubted('outside-duty-cycle', (share) => ({
      runs: [road(onAll(wave(150))), { ...other(wave()), distance: undefined, sampleRate: 10 }],
      ...duty(320_000 / (1 + 64 * share), { Road: 1 }),
    })),
    0.053,
    0.047,
  ],
  fewCycles: [
    said('few-cycles', (cycles) => ({
      run: road(onAll(wave(300, 400, 50, 50 * cycles + 1)), { distance: 20 }),
      ...life(2000),
    })),
    4.5,
    3.5,
  ],
  offZero: [
    said('zero', (share) => ({
      run: steps({ changes: { A: (values) => values.map((value) => value - 240 * share) } }),
    })),
    0.045,
    0.055,
  ],
  branchFriction: [
    doubted('one-branch', (share) => ({
      gauges: [],
      run: loadRun({ path: [0, 3000], friction: 0 }),
      limits: { rates: [{ from: 1000, to: 2000, min: 50e3 / (1 + share) }] },
    })),
    0.11,
    0.09,
  ],
  stressError: [said('narrow-margin', (error) => life(5000 / (1 + error) ** 6)), 0.022, 0.018],

  leastCycle: [
    ofRig(
      ({ cycles }) => cycles > 90,
      (share) => ({ strokeAt: (cycle) => 0.5 * after(share)(cycle) }),
    ),
    0.045,
    0.055,
  ],
  sameStroke: [
    ofRig(
      ({ levels }) => levels.length > 1,
      (share) => ({ strokeAt: (cycle) => 0.5 * after(1 + share)(cycle) }),
    ),
    0.045,
    0.055,
  ],
  lastingCycles: [
    ofRig(
      ({ failedAt }) => failedAt,
      (count) => ({ rateAt: (cycle) => (cycle > 50 && cycle <= 50 + count ? 0.87 : 1) }),
    ),
    8,
    10,
  ],
  // The cycle before a deep fall is the first of it only if it has begun to fall.
  suddenFall: [
    ofRig(
      ({ failedAt }) => failedAt === 50,
      (fall) => ({ byValleys: true, rateAt: (cycle) => (cycle < 50 ? 1 : cycle === 50 ? 1 - 2 * fall : 0.87) }),
    ),
    0.035,
    0.045,
  ],
  plannedStroke: [said('short-stroke', (share) => onRig({}, { plannedStroke: 0.025 / share })), 0.955, 0.945],
  fadedStroke: [said('short-stroke', (share) => onRig({ strokeAt: (cycle) => 0.5 * after(share)(cycle) })), 0.91, 0.89],
  lostPreload: [said('sagged', (sag) => onRig({ sagAt: (cycle) => (cycle > 50 ? sag : 0) })), 0.095, 0.105],
  unsureCycles: [
    said('typed-cycles', (cyclesBefore) => onRig({ cycles: 1000, perCycle: 20 }, { cyclesBefore })),
    10,
    11,
  ],

  worthNoting: [said('between-gauges', (share) => alone(noisy(wave(200)), atShare(1 / (1 + share)))), 0.045, 0.055],
  // By Smith, Watson and Topper, the damage goes with the cube of the peak.
  damageWorthNoting: [
    said('curve-mean', (ratio) => life(2000, { curve: { ...curve, mean: 1e6 * (700 / ratio ** (1 / 3) - 300) } })),
    1.45,
    1.55,
  ],
  muchWorse: [
    doubted('between-gauges', (share) => ({
      ...alone(noisy(wave()), atShare(1 / (1 + share))),
      limits: { maxStress: '600 MPa' },
    })),
    0.09,
    0.11,
  ],
};

test('every margin is tried', () => {
  expect(Object.keys(sides)).toEqual(Object.keys(margins));
});

test.each(Object.entries(sides))('%s', async (_, [answerTo, no, yes]) => {
  expect([await answerTo(no), await answerTo(yes)]).toEqual([false, true]);
});
