// Generated tests whose truth is known: a spring, a load history, and gauges as real converters would read them.
import { greatest } from 'd3-array';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { packModel } from '#app/springs/leaf/solve-pack.ts';
import { analyse, series } from '#test/app/analysis/support.ts';
import { threePointRepeating } from '#test/app/fatigue/three-point.ts';

const MPA_PER_MICROSTRAIN = 0.206;
const fatigue = {
  curve: { amplitude: '300 MPa', cycles: 1e6, slope: 6 },
  meanStress: 'goodman',
  tensileStrength: '1600 MPa',
};

function dice(seed) {
  const { uniform, normal } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  return {
    normal,
    between,
    chance: (share) => uniform() < share,
    oneOf: (...choices) => choices[Math.floor(between(0, choices.length))],
  };
}

const highest = (values) => values.reduce((a, b) => (b > a ? b : a), -Infinity);
const lowest = (values) => -highest(values.map((value) => -value));

function springOf({ between, oneOf, chance }) {
  const [front, count, isTapered] = [between(0.45, 0.7), oneOf(1, 1, 2, 3), chance(0.4)];
  const rear = front * oneOf(1, between(1, 1.25));
  const leaves = series(count, (leaf) => ({
    front: front * (1 - (isTapered ? 0.02 : 0.22) * leaf),
    rear: rear * (1 - (isTapered ? 0.02 : 0.22) * leaf),
    width: 0.07,
    thickness: 0.014,
    ...(isTapered && { tipThickness: 0.008, profile: 'parabolic' }),
  }));
  return { modulus: 206e9, clampLength: 0.09, leaves };
}

/** Gauges where the model is highest and further out, each with its true stress for a load of 1. */
function layoutOf(design, { between, oneOf, chance }) {
  const solution = packModel(leafPackSchema.parse(design))(1000);
  const curves = solution
    .curves()
    .map((curve) => ({ ...curve, top: curve.points.reduce((a, b) => (b.stress > a.stress ? b : a)) }));
  const hottest = curves.reduce((a, b) => (b.top.stress > a.top.stress ? b : a));
  const face = chance(0.2) ? 'compression' : 'tension';
  const places = [hottest, ...curves.filter((curve) => curve !== hottest && chance(0.4))].flatMap(
    ({ leaf, side, top }, half) => {
      const outer = series(
        oneOf(half === 0 ? 1 : 0, 1, 2, 3),
        (index) => design.leaves[leaf - 1][side] * (0.8 - 0.2 * index),
      );
      return [top.position + 0.003, ...outer].map((position) => ({ leaf, side, position, face }));
    },
  );
  const tops = curves.map(({ leaf, side, top }) => ({ gauge: { leaf, side }, share: top.stress / hottest.top.stress }));
  const layout = places.map((place, index) => ({
    gauge: { name: `G${index}`, ...place },
    share:
      (solution.stressAt(place.leaf, place.side, place.position) / hottest.top.stress) *
      (index === 0 ? 1 : between(0.97, 1.03)),
  }));
  return { layout, tops };
}

/** Swings of about ±1: a rig's sine, or body bounce and wheel hop on a road of changing roughness. */
function motionOf({ between, oneOf, chance }) {
  const rate = oneOf(200, 256, 500, 1000, 2000);
  const count = Math.min(8000, Math.round(rate * between(6, 14)));
  const tones = (low, high, size) => series(5, () => [between(low, high), between(0, 7), size * between(0.3, 1)]);
  const isRig = chance(0.25);
  const parts = isRig ? [[between(1.5, 8), 0, 1]] : [...tones(1, 2.5, 1), ...tones(9, 14, between(0.2, 1))];
  const [roughness, isParked] = [isRig ? 0 : between(0, 0.6), chance(0.25)];
  const values = series(count, (index) => {
    const share = index / count;
    const driving = isParked ? Math.min(1, Math.max(0, 20 * (Math.min(share, 1 - share) - 0.08))) : 1;
    const sum = parts.reduce(
      (total, [hertz, phase, size]) => total + size * Math.sin((2 * Math.PI * hertz * index) / rate + phase),
      0,
    );
    return driving * (1 + roughness * Math.sin(9 * share + parts[0][1])) * sum;
  });
  return { rate, values, isRig };
}

/** The true total stress on the tension face at each gauge, MPa, with friction between leaves and a spell of braking. */
function stressesOf(design, layout, { values, isRig }, { between, chance }) {
  const [installed, swing] = [between(350, 500), between(250, 450)];
  const scale = swing / highest(values);
  const [friction, windUp] = [
    design.leaves.length > 1 ? between(0, 12) : 0,
    !isRig && chance(0.3) ? between(30, 90) : 0,
  ];
  const brakesAt = between(0.25, 0.75) * values.length;
  const stresses = layout.map(({ gauge, share }) => {
    let rubbing = 0;
    return values.map((value, index) => {
      rubbing = Math.max(-friction, Math.min(friction, rubbing + 0.3 * scale * (value - (values[index - 1] ?? value))));
      const braking = windUp * Math.exp(-(((index - brakesAt) / (0.06 * values.length)) ** 2));
      return (
        share *
        (installed +
          scale * value +
          (gauge.leaf % 2 ? rubbing : -rubbing) +
          (gauge.side === 'front' ? braking : -braking))
      );
    });
  });
  return { installed, stresses };
}

function damageOf(stresses) {
  return threePointRepeating(stresses).reduce(
    (sum, { range, mean, count }) => sum + (count * (range / 2 / (1 - Math.max(0, mean) / 1600) / 300) ** 6) / 1e6,
    0,
  );
}

/** Each changes the stresses that the hot gauge, or all of them, would have read. `at` is the sample of the true peak. */
export const faults = {
  dead: ({ hot }) => hot.fill(0),
  'dead with noise': ({ hot, zero }) => hot.fill(zero),
  'broken wire': ({ hot, at, zero, roll }) => hot.fill(zero, Math.floor(at * roll.between(0.3, 0.95))),
  frozen: ({ hot, at, roll, exact }) => {
    const [from, to] = [
      Math.floor(at * roll.between(0.4, 0.95)),
      Math.ceil(at + (hot.length - at) * roll.between(0.1, 1)),
    ];
    exact.push([from, to]);
    hot.fill(hot[from], from, to);
  },
  'partly loose': ({ hot, at, zero, roll }) => {
    const [from, left] = [at * roll.between(0.3, 0.9), roll.between(0.2, 0.75)];
    hot.forEach((value, index) => index > from && (hot[index] = zero + left * (value - zero)));
  },
  'clipped by the converter': ({ settings, peak, roll }) => (settings.rail = peak * roll.between(0.7, 0.9)),
  'clipped by the amplifier': ({ all, peak, roll }) => {
    const rail = peak * roll.between(0.7, 0.9);
    all.forEach((values) => values.forEach((value, index) => (values[index] = Math.min(rail, value))));
  },
  'empty while over range': ({ all, peak, roll }) => {
    const rail = peak * roll.between(0.7, 0.9);
    all.forEach((values) => values.forEach((value, index) => value > rail && (values[index] = NaN)));
  },
  'lost packets': ({ hot, at, roll }) =>
    hot.fill(NaN, Math.max(0, at - roll.between(0.02, 0.3) * hot.length), at + roll.between(0.02, 0.3) * hot.length),
  drifting: ({ hot, at, peak, roll }) => {
    const slope = (peak * roll.between(0.12, 0.3)) / Math.max(at, 0.3 * hot.length);
    hot.forEach((_, index) => (hot[index] -= slope * index));
  },
  'wrong gain': ({ hot, zero, roll }) => {
    const gain = roll.oneOf(0.25, 0.5, 0.65);
    hot.forEach((value, index) => (hot[index] = zero + gain * (value - zero)));
  },
  reversed: ({ hot, zero }) => hot.forEach((value, index) => (hot[index] = 2 * zero - value)),
  'wrong unit': ({ settings }) => (settings.gain = 0.001),
  'no baseline': ({ settings }) => Object.assign(settings, { isInstalled: true, forgetsBaseline: true }),
  'filter too low': ({ settings, rate }) => (settings.processing = { lowPass: { cutoff: Math.min(1.5, rate / 100) } }),
  'window too short': ({ settings, at, rate, hot }) =>
    (settings.processing = {
      window: at > hot.length / 2 ? { end: (0.8 * at) / rate } : { start: (at + 0.1 * hot.length) / rate },
    }),
};

/** What a sound test may have all the same. */
function blemish({ all, settings, rate, roll, layout }) {
  if (roll.chance(0.2))
    all.forEach((values) => values.forEach((_, index) => roll.chance(0.002) && (values[index] = NaN)));
  if (roll.chance(0.2) && all.length > 2 && layout.at(-1).share < 0.6) all.at(-1).fill(0);
  const treatment = roll.between(0, 1);
  if (treatment < 0.2) settings.processing = { lowPass: { cutoff: rate / 3 } };
  else if (treatment < 0.4) {
    settings.processing = { spikes: {} };
    all.forEach((values) => (values[Math.floor(roll.between(0.1, 0.9) * values.length)] += roll.between(2500, 5000)));
  }
}

function readingsOf(values, zero, sign, { rail = Infinity, gain = 1, noise, step }, exact, roll) {
  const isDead = values.every((value) => value === 0);
  return values.map((value, index) => {
    if (isDead) return 0;
    const isExact = exact.some(([from, to]) => index >= from && index < to);
    const read = Math.min(rail, value + (isExact ? 0 : noise * MPA_PER_MICROSTRAIN * roll.normal()));
    return gain * sign * step * Math.round((read - zero) / MPA_PER_MICROSTRAIN / step);
  });
}

/**
 * Analyses one generated test. A sound one is 10 to 40 % under its stress limit, with 2 to 5 times its required life. A faulty
 * one is 5 to 20 % over that limit, or has a half to a fifth of that life. `motion` takes the place of the generated road.
 */
export async function trial(seed, fault, motion) {
  const roll = dice(seed);
  const design = springOf(roll);
  const { layout, tops } = layoutOf(design, roll);
  const history = motion ?? motionOf(roll);
  const { installed, stresses } = stressesOf(design, [...layout, ...tops], history, roll);
  const all = stresses.slice(0, layout.length);
  const peaks = all.map(highest);
  const peak = highest(peaks);
  const hotIndex = peaks.indexOf(peak);
  const worst = fault ? all[hotIndex] : greatest(stresses, highest);
  const [truePeak, life] = [highest(worst), 1000 / damageOf(worst)];
  const settings = {
    noise: roll.oneOf(0.3, 1, 2, 5),
    step: roll.oneOf(0.01, 0.3, 1, 4),
    isInstalled: roll.chance(0.5),
  };
  const zeroOf = (index) => (settings.isInstalled ? installed * layout[index].share : 0);
  const exact = [];
  const hot = all[hotIndex];
  const scene = {
    all,
    hot,
    at: hot.indexOf(peak),
    peak,
    zero: zeroOf(hotIndex),
    settings,
    exact,
    roll,
    rate: history.rate,
    layout,
  };
  (fault ? faults[fault] : blemish)(scene);
  const limits = fault
    ? roll.oneOf(
        { maxStress: (1e6 * truePeak) / roll.between(1.05, 1.2) },
        { minLifeDistance: life * roll.between(2, 5) },
      )
    : { maxStress: 1e6 * truePeak * roll.between(1.1, 1.4), minLifeDistance: life / roll.between(2, 5) };
  const sign = layout[0].gauge.face === 'tension' ? 1 : -1;
  const channels = layout.map(({ gauge }, index) => [
    gauge.name,
    {
      unit: 'µε',
      sampleRate: history.rate,
      values: readingsOf(all[index], zeroOf(index), sign, settings, index === hotIndex ? exact : [], roll),
    },
  ]);
  const { analysis } = await analyse({
    design,
    gauges: layout.map(({ gauge }, index) => ({
      ...gauge,
      baseline: settings.forgetsBaseline ? 0 : 1e6 * sign * zeroOf(index),
    })),
    runs: [
      {
        name: 'Road',
        distance: '1 km',
        baseline: { state: settings.isInstalled ? 'installed' : 'free' },
        processing: settings.processing,
        channels: Object.fromEntries(channels),
      },
    ],
    fatigue,
    limits,
  });
  const { outcome, checks, gaps } = analysis.verdict;
  return {
    seed,
    fault,
    outcome,
    isHidden: checks.every(({ passed }) => passed),
    gaps,
    gauges: layout.length,
    limits: Object.keys(limits).join(),
  };
}

/** A real record as a motion: about its mean, with its greatest swing upwards. */
export function motionFrom(values, rate) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const sign = highest(values) - mean >= mean - lowest(values) ? 1 : -1;
  return { rate, values: values.map((value) => sign * (value - mean)), isRig: true };
}
