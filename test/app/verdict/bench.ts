// Small tests whose figures can be worked out by hand, on the plain leaf. A has its highest stress, B 0.75 of it and C 0.25.
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { analyse, gaugeAt, series, staticRun, STEP_LOADS } from '#test/app/analysis/support.ts';

export const [A, B, C] = [gaugeAt('A', 'front', 0), gaugeAt('B', 'front', 100), gaugeAt('C', 'front', 300)];
export const free = { state: 'free' };
export const curve = { amplitude: '300 MPa', cycles: 1e6, slope: 6 };
export const LENGTH = 3000;
export const HALF = LENGTH / 2;

export const swing = (index, period = 50) => Math.cos((2 * Math.PI * index) / period);

/** 60 cycles of 400 ± 300 MPa in 30 s. Over 300 m that is a life of 5000 km. */
export const wave = (amplitude = 300, mean = 400, period = 50, length = LENGTH) =>
  series(length, (index) => mean + (amplitude.call?.(null, index) ?? amplitude) * swing(index, period));

export function noisy(values, seed = 1, size = 0.01) {
  const { normal } = seededRandom(seed);
  return values.map((value) => value + size * normal());
}

/** What A, B and C read when A's stress is `values`. `changes` alter a gauge's readings, and `all` those of every one. */
export function onAll(values = wave(), { all = (each) => each, seed = 0, ...changes } = {}) {
  const readings = Object.entries({ A: 1, B: 0.75, C: 0.25 }).map(([name, share], index) => {
    const own = all(
      noisy(
        values.map((value) => share * value),
        seed + index + 1,
      ),
      share,
    );
    return [name, changes[name]?.(own) ?? own];
  });
  return Object.fromEntries(readings);
}

export const dead = (values) => values.map(() => 0);
export const from = (start, change) => (values) =>
  values.map((value, index) => (index >= start ? change(value, index) : value));
export const times = (factor) => (values) => values.map((value) => factor * value);
export const frozen = (start, end) => (values) => values.fill(values[start], start, end);
export const lost = (start, end) => (values) => values.fill(NaN, start, end);
export const raised =
  (at, height, width = 1) =>
  (values) =>
    values.map((value, index) => (index >= at && index < at + width ? value + height : value));

export const road = (channels = onAll(), more = {}) => ({
  name: 'Road',
  baseline: free,
  distance: '300 m',
  channels,
  ...more,
});

/** A run on the plain leaf with its load, and with its travel if `rate` is given in N/mm. */
export function steps({ gain = 1, rate, changes = {}, ...more } = {}) {
  const travel = rate && { Travel: { unit: 'mm', values: STEP_LOADS.map((load) => load / rate) } };
  const run = staticRun(
    { A: 0.24 * gain, B: 0.18 * gain, C: 0.06 * gain },
    { baseline: free, ...(rate && { displacement: { channel: 'Travel' } }), ...more },
    travel,
  );
  const changed = Object.entries(changes).map(([name, change]) => {
    const channel = run.channels[name];
    return [name, channel.unit ? { ...channel, values: change(channel.values) } : change(channel)];
  });
  return { ...run, channels: { ...run.channels, ...Object.fromEntries(changed) } };
}

/** A run with the load of the plain leaf at which A has these stresses. */
export function withLoad(run, stresses = wave()) {
  const Load = {
    unit: 'N',
    values: noisy(
      stresses.map((stress) => stress / 0.24),
      9,
    ),
  };
  return { ...run, load: { channel: 'Load' }, channels: { ...run.channels, Load } };
}

/** `run` is short for one run. */
export function judged({ run = road(), runs = [run], ...settings }) {
  return analyse({ gauges: [A, B, C], limits: { maxStress: '750 MPa' }, runs, ...settings });
}

export async function codesOf(settings, lists = ['doubts', 'notes']) {
  const { verdict } = (await judged(settings)).analysis;
  return lists.flatMap((list) => verdict[list]).map(({ code }) => code);
}
