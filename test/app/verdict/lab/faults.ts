// What can go wrong in a generated test. Each changes the stresses that the hot gauge, or all of them, would have read,
// or the way the test is set up. `at` is the sample of the true peak, and `zero` the stress at which the hot gauge reads zero.

const change = (values, changed) => values.forEach((value, index) => (values[index] = changed(value, index)));

const inAnyRun = {
  dead: ({ hot, zero, exact }) => exact.push([0, hot.fill(zero).length]),
  'dead with noise': ({ hot, zero }) => hot.fill(zero),
  'broken wire': ({ hot, at, zero, roll }) => hot.fill(zero, Math.floor(at * roll.between(0.3, 0.75))),
  frozen({ hot, at, roll, exact }) {
    const [from, to] = [
      Math.floor(at * roll.between(0.4, 0.75)),
      Math.ceil(at + 1 + (hot.length - at) * roll.between(0.1, 1)),
    ];
    exact.push([from, to]);
    hot.fill(hot[from], from, to);
  },
  'partly loose'({ hot, at, zero, roll }) {
    const [from, left] = [at * roll.between(0.3, 0.9), roll.between(0.2, 0.75)];
    change(hot, (value, index) => (index > from ? zero + left * (value - zero) : value));
  },
  'clipped by the converter': ({ settings, rail }) => (settings.rail = rail),
  'clipped by the amplifier': ({ all, rail }) =>
    all.forEach((values) => change(values, (value) => Math.min(rail, value))),
  'empty while over range': ({ all, rail }) =>
    all.forEach((values) => change(values, (value) => (value > rail ? NaN : value))),
  'wrong gain'({ hot, zero, roll }) {
    const gain = roll.oneOf(0.25, 0.5, 0.65);
    change(hot, (value) => zero + gain * (value - zero));
  },
  reversed: ({ hot, zero }) => change(hot, (value) => 2 * zero - value),
  'wrong unit': ({ settings }) => (settings.gain = 0.001),
  'wrong bridge, with the load': ({ settings }) =>
    Object.assign(settings, { gain: 0.5, hasLoad: true, isInstalled: false }),
  'left out': ({ settings }) => (settings.isLeftOut = true),
  'not in the layout': ({ settings }) => (settings.isUnlisted = true),
  'copied column': ({ settings }) => (settings.isCopied = true),
};

const inMotion = {
  'lost packets': ({ hot, at, roll }) =>
    hot.fill(NaN, Math.max(0, at - roll.between(0.02, 0.3) * hot.length), at + roll.between(0.02, 0.3) * hot.length),
  drifting({ hot, at, peak, roll }) {
    const slope = (peak * roll.between(0.12, 0.3)) / Math.max(at, 0.3 * hot.length);
    change(hot, (value, index) => value - slope * index);
  },
  'zero jumps'({ hot, at, peak, roll }) {
    const [from, size] = [at * roll.between(0.3, 0.9), peak * roll.between(0.15, 0.4)];
    change(hot, (value, index) => (index > from ? value - size : value));
  },
  'peels off'({ hot, at, zero, roll }) {
    const [from, length] = [at * roll.between(0.2, 0.6), at * roll.between(0.1, 0.35)];
    change(hot, (value, index) => zero + (value - zero) * Math.max(0, Math.min(1, 1 - (index - from) / length)));
  },
  'no baseline': ({ settings }) => Object.assign(settings, { isInstalled: true, forgetsBaseline: true }),
  'filter too low': ({ settings, rate }) => (settings.processing = { lowPass: { cutoff: Math.min(1, rate / 100) } }),
  'window too short': ({ settings, at, rate, hot }) =>
    (settings.processing = {
      window: at > hot.length / 2 ? { end: (0.8 * at) / rate } : { start: (at + 0.1 * hot.length) / rate },
    }),
  'zeroed again': ({ settings, rate }) =>
    Object.assign(settings, { isInstalled: false, processing: { zero: { end: 100 / rate } } }),
};

const onRoad = {
  'slow logger'({ all, rate, roll, exact }) {
    const repeats = Math.round(rate / roll.between(3, 8));
    exact.repeats = repeats;
    all.forEach((values) => change(values, (_, index) => values[index - (index % repeats)]));
  },
  'said to be zeroed free': ({ settings }) =>
    Object.assign(settings, { isInstalled: true, forgetsBaseline: true, state: 'free' }),
  'logger stalls'({ all, hot, at, roll, exact }) {
    const [from, to] = [
      Math.max(1, Math.floor(at - roll.between(0.03, 0.2) * hot.length)),
      Math.ceil(at + roll.between(0.03, 0.2) * hot.length),
    ];
    exact.push([from, to]);
    exact.isOfAll = true;
    all.forEach((values) => values.fill(values[from], from, to));
  },
};

export const faults = { ...inAnyRun, ...inMotion, ...onRoad };

/** The kinds of run in which a fault can happen. */
export const runsWith = (fault) =>
  fault in onRoad ? ['road'] : fault in inMotion ? ['road', 'road', 'rig'] : ['road', 'road', 'rig', 'static'];

/** What a sound test may have all the same. Gives the gauges that it makes faulty. */
export function blemish({ all, settings, rate, roll, kind, peak }) {
  const spoiled = [];
  const coolest = all.findIndex((values) => values.every((value) => value < 0.5 * peak));
  if (settings.hasSpring && all.length > 2 && coolest >= 0 && roll.chance(0.2)) spoiled.push(all[coolest].fill(0));
  if (kind === 'static') return spoiled;
  if (roll.chance(0.2)) all.forEach((values) => change(values, (value) => (roll.chance(0.002) ? NaN : value)));
  const [hum, drift] = [roll.chance(0.3) ? roll.between(0, 1.5) : 0, roll.chance(0.3) ? roll.between(0, 8) : 0];
  for (const values of all.filter((each) => !spoiled.includes(each))) {
    const own = drift * roll.between(-1, 1);
    change(
      values,
      (value, index) => value + hum * Math.sin((2 * Math.PI * 50.2 * index) / rate) + (own * index) / values.length,
    );
  }
  const treatment = roll.between(0, 1);
  if (treatment < 0.15) settings.processing = { lowPass: { cutoff: rate / 3 } };
  else if (treatment < 0.35) {
    if (roll.chance(0.5) || all.length - spoiled.length < 2) settings.processing = { spikes: {} };
    const values = roll.oneOf(...all.filter((each) => !spoiled.includes(each)));
    values[Math.floor(roll.between(0.1, 0.9) * values.length)] += roll.between(300, 900);
    spoiled.push(values);
  }
  return spoiled;
}
