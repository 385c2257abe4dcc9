// A generated endurance test whose truth is known: a pack with friction, and perhaps a second stage, on a rig.
import { range } from 'd3-array';
import { dice } from '#test/app/verdict/lab/dice.ts';

/**
 * Travel in m, load in N and stress in MPa, from rest at the preload. Each `…At` is of the cycle, counted from 1.
 * `strokeAt` is the amplitude as a share of the preload's travel, or under load control of the preload. `byValleys`: a cycle
 * begins at the valley before its rise, and not halfway up.
 */
export function rigRecord({
  cycles = 200,
  perCycle = 40,
  strokeAt = () => 0.5,
  rateAt = () => 1,
  frictionAt = () => 0,
  sagAt = () => 0,
  stressAt = rateAt,
  knee = Infinity,
  sticking = 8,
  isSmooth = false,
  byLoad = false,
  byValleys = false,
  lag = 0,
  noise = 1e-4,
  seed = 1,
} = {}) {
  const [roll, rest, stiffness] = [dice(seed), 0.05, 1e5];
  const record = { displacement: [], load: [], stress: [] };
  let [last, force, lastLoad] = [rest, 0, undefined];
  for (const index of range(Math.floor((cycles + 0.001) * perCycle) + 1)) {
    const cycle = Math.min(cycles, Math.floor(index / perCycle + (byValleys ? 0.25 : 0)) + 1);
    const elasticAt = (travel) => stiffness * (travel - rest * sagAt(cycle) + Math.max(0, travel - knee * rest));
    const frictionOn = (travel) => {
      const [limit, step] = [frictionAt(cycle) * Math.abs(elasticAt(travel)), sticking * stiffness * (travel - last)];
      const aim = Math.sign(step) * limit;
      return isSmooth && limit > 0
        ? aim + (force - aim) * Math.exp(-Math.abs(step) / limit)
        : Math.max(-limit, Math.min(limit, force + step));
    };
    const loadAt = (travel) => rateAt(cycle) * (elasticAt(travel) + frictionOn(travel));
    const wanted = 1 + strokeAt(cycle) * Math.sin((2 * Math.PI * index) / perCycle);
    let travel = rest * wanted;
    for (let step = rest; byLoad && step > 1e-8; step /= 2)
      travel += step * Math.sign(stiffness * rest * wanted - loadAt(travel));
    const load = loadAt(travel);
    [force, last] = [frictionOn(travel), travel];
    record.displacement.push(travel + noise * rest * roll.normal());
    record.load.push(load + lag * ((lastLoad ?? load) - load) + noise * stiffness * rest * roll.normal());
    record.stress.push(0.08 * stressAt(cycle) * elasticAt(travel) + 400 * noise * roll.normal());
    lastLoad = load;
  }
  return record;
}

/** Of a sound pack, in any of the ways in which a lab runs one. */
export function anyRig(seed) {
  const { between, oneOf, chance } = dice(seed);
  const [full, friction, block] = [between(0.35, 0.7), oneOf(0, between(0.02, 0.13)), Math.round(between(15, 60))];
  const [small, settled] = [full * oneOf(0.2, 0.4, 0.6), friction * oneOf(1, 0.3, 1.3)];
  const programmes = {
    steady: () => full,
    'soft start': (cycle) => full * Math.min(1, (cycle + 4) / block),
    'small, then full': (cycle) => (cycle <= block ? small : full),
    blocks: (cycle) => (Math.floor((cycle - 1) / block) % 2 === 0 ? full : small),
  };
  const programme = oneOf(...Object.keys(programmes));
  return {
    programme,
    seed,
    cycles: 6 * block + Math.round(between(0, block / 2)),
    strokeAt: programmes[programme],
    frictionAt: (cycle) => settled + (friction - settled) * Math.exp(-cycle / block),
    perCycle: oneOf(12.3, 20, 33.3, 100),
    knee: oneOf(Infinity, Infinity, between(0.8, 1.3)),
    sticking: between(4, 12),
    isSmooth: chance(0.3),
    byLoad: chance(0.25),
    lag: oneOf(0, 0.3),
    noise: oneOf(1e-4, 5e-4, 2e-3),
  };
}

/** As a run for `analyse`, with the gauge A. */
export function rigRun({ displacement, load, stress }, more = {}) {
  return {
    name: 'Rig',
    baseline: { state: 'free' },
    load: { channel: 'Load' },
    displacement: { channel: 'Travel' },
    channels: { A: stress, Load: { unit: 'N', values: load }, Travel: { unit: 'm', values: displacement } },
    ...more,
  };
}
