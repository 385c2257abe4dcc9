// A generated load-deflection test. The spring is given by its true curve, and the rig adds what real files have.
import { seededRandom } from '#app/numeric/seeded-random.ts';

/** The load in N at a travel in mm, for rates in N/mm that change at the `knees`, in N, over `rounding` mm. */
export function staged(rates, knees = [], rounding = 0) {
  let at = 0;
  const travels = knees.map((knee, index) => (at += (knee - (knees[index - 1] ?? 0)) / rates[index]));
  const ramp = (x) => (x <= -rounding / 2 ? 0 : x >= rounding / 2 ? x : (x + rounding / 2) ** 2 / (2 * rounding));
  return (travel) =>
    travels.reduce(
      (load, knee, index) => load + (rates[index + 1] - rates[index]) * ramp(travel - knee),
      rates[0] * travel,
    );
}

export function travelOf(spring, load) {
  let [low, high] = [-1000, 1000];
  for (let step = 0; step < 50; step++) {
    if (spring((low + high) / 2) < load) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** N/m */
export const secantOf = (spring, from, to) => (1000 * (to - from)) / (travelOf(spring, to) - travelOf(spring, from));

/**
 * Loads in N and travels in mm, as the ram goes to each load of `path`. Friction is a share of the load, and turns round
 * within 6 mm. The spring takes its `set` at the first peak. `gap` is the ram's travel before it meets the spring.
 */
export function loadTest({
  spring = staged([50]),
  path = [0, 6000, 0],
  points = 300,
  friction = 0.04,
  set = 0,
  ...rig
}) {
  const { gap, dwell = 0, noise = 0, seed = 1, loadSign = 1, travelSign = 1, offset = 0 } = rig;
  const rows = [];
  const air = (from, to) => {
    for (let step = 0; step < 40; step++) rows.push([0, from + ((to - from) * step) / 39]);
  };
  if (gap !== undefined) air(-gap, 0);
  path.slice(1).forEach((to, leg) => {
    const [from, sense] = [path[leg], Math.sign(to - path[leg])];
    for (let step = leg > 0 ? 1 : 0; step <= points; step++) {
      const load = from + ((to - from) * step) / points;
      const slid = leg > 0 ? Math.min(1, Math.abs(travelOf(spring, load) - travelOf(spring, from)) / 6) : 1;
      const taken = leg === 0 ? 0 : leg === 1 ? (set * step) / points : set;
      rows.push([load, travelOf(spring, load / (1 + sense * friction * (2 * slid - 1))) + taken]);
    }
    for (let step = 0; step < dwell; step++) rows.push(rows.at(-1));
  });
  if (gap !== undefined) air(rows.at(-1)[1], -gap);
  const { normal } = seededRandom(seed);
  return {
    loads: rows.map(([load]) => loadSign * (load + 6000 * noise * normal())),
    travels: rows.map(([, travel]) => offset + travelSign * (travel + 20 * noise * normal())),
  };
}

export function loadRun(rig, name = 'Rate') {
  const { loads, travels } = loadTest(rig);
  const channels = { Load: { unit: 'N', values: loads }, Travel: { unit: 'mm', values: travels } };
  return { name, kind: 'static', load: { channel: 'Load' }, displacement: { channel: 'Travel' }, channels };
}

export function loadFile(rig) {
  const { loads, travels } = loadTest(rig);
  return ['Load (N),Travel (mm)', ...loads.map((load, row) => `${load.toFixed(1)},${travels[row].toFixed(3)}`)].join(
    '\n',
  );
}
