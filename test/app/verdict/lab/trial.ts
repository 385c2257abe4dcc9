// A generated test whose truth is known: a pack in motion, and gauges as real converters would read them.
import { greatest, range } from 'd3-array';
import { worstOwnFault } from '#app/gauges/health/fault.ts';
import { siUnits } from '#app/units/display-units.ts';
import { openDoubtLines } from '#app/views/verdict/doubts.ts';
import { analyse } from '#test/app/analysis/support.ts';
import { threePointRepeating } from '#test/app/fatigue/three-point.ts';
import { dice, highest } from './dice.ts';
import { blemish, faults, runsWith } from './faults.ts';
import { rigMotion, roadMotion, staticMotion } from './motion.ts';
import { packOf } from './pack.ts';

const MPA_PER_MICROSTRAIN = 0.206;
const PARKED = { friction: 0, braking: 0, sideways: 0, onStop: 0 };
const motions = { road: roadMotion, rig: rigMotion, static: staticMotion };
const fatigue = {
  curve: { amplitude: '300 MPa', cycles: 1e6, slope: 6 },
  meanStress: 'goodman',
  tensileStrength: '1800 MPa',
};

function damageOf(stresses) {
  return threePointRepeating(stresses).reduce(
    (sum, { range: size, mean, count }) => sum + (count * (size / 2 / (1 - Math.max(0, mean) / 1800) / 300) ** 6) / 1e6,
    0,
  );
}

/** A gauge where the model is highest, and others further out and on other halves. */
function layoutOf({ design, tops, hottest, standing, stressOf }, { oneOf, chance }, fewestOthers) {
  const face = chance(0.2) ? 'compression' : 'tension';
  const halves = [
    hottest,
    ...tops.filter(({ leaf, side }) => (leaf !== hottest.leaf || side !== hottest.side) && chance(0.4)),
  ];
  const places = halves.flatMap(({ leaf, side, position }, half) => {
    const outer = range(oneOf(half === 0 ? fewestOthers : 0, 1, 1, 2)).map(
      (index) => design.leaves[leaf - 1][side] * (0.45 + 0.3 * index),
    );
    return [position + 0.003, ...outer].map((at) => ({ leaf, side, position: at, face }));
  });
  const laden = { ...PARKED, elastic: 1.4 * standing };
  const stressed = places.filter((place) => stressOf(place)(laden) > 20);
  return stressed.map((place, index) => ({ name: `G${index}`, ...place }));
}

function readingsOf(values, zero, sign, { rail = Infinity, gain = 1, noise, step }, exact, roll) {
  if (values.every((value) => value === 0)) return values;
  let error = 0;
  return values.map((value, index) => {
    const isHeld = exact.some(([from, to]) => index > from && index < to) || index % (exact.repeats ?? 1) > 0;
    if (!isHeld) error = noise * MPA_PER_MICROSTRAIN * roll.normal();
    return gain * sign * step * Math.round((Math.min(rail, value + error) - zero) / MPA_PER_MICROSTRAIN / step);
  });
}

/** A sound test is 10 to 40 % under its stress limit, with 2 to 5 times its life. A faulty one is 5 to 20 % over, or has a half to a fifth. */
function limitsOf(fault, peak, damage, { kind }, { between, oneOf }) {
  const lifeOf = (times) =>
    kind === 'road' ? { minLifeDistance: (times * 150) / damage } : { minLifeRepeats: times / damage };
  if (!fault) return { maxStress: 1e6 * peak * between(1.1, 1.4), ...(kind !== 'static' && lifeOf(1 / between(2, 5))) };
  const overStress = { maxStress: (1e6 * peak) / between(1.05, 1.2) };
  return kind === 'static' ? overStress : oneOf(overStress, lifeOf(between(2, 5)));
}

/** Analyses one generated test, with a fault or without. `motionOf` takes the place of the generated motion. */
export async function trial(seed, fault, motionOf) {
  const roll = dice(seed);
  const pack = packOf(roll);
  const motion = (motionOf ?? motions[roll.oneOf(...runsWith(fault ?? 'dead'))])(pack, roll);
  const { kind, rate, states } = motion;
  const gauges = layoutOf(pack, roll, fault ? 1 : 0);
  const stressesAt = gauges.map((gauge, index) =>
    pack.stressOf(gauge, { offCentre: roll.between(-0.3, 0.3), scale: index === 0 ? 1 : roll.between(0.97, 1.03) }),
  );
  const all = stressesAt.map((stressAt) => states.map(stressAt));
  const hot = greatest(all, highest);
  const [hotIndex, peak] = [all.indexOf(hot), highest(hot)];
  const truths = fault ? [hot] : [...all, ...pack.tops.map((top) => states.map(pack.stressOf(top)))];
  const limits = limitsOf(fault, highest(truths.map(highest)), highest(truths.map(damageOf)), motion, roll);
  const settings = {
    noise: roll.oneOf(0.3, 1, 2, 5),
    step: roll.oneOf(0.01, 0.3, 1, 4),
    isInstalled: kind !== 'static' && roll.chance(0.5),
    hasLoad: kind === 'static' || roll.chance(0.25),
    hasTravel: roll.chance(0.25),
    hasSpring: fault !== undefined || roll.chance(0.9),
  };
  const zeroOf = (index) => (settings.isInstalled ? stressesAt[index]({ ...PARKED, elastic: pack.standing }) : 0);
  const [exact, zero] = [[], zeroOf(hotIndex)];
  const rail = Math.max(peak * roll.between(0.7, 0.9), (peak + hot[0]) / 2);
  const scene = { all, hot, at: hot.indexOf(peak), peak, rail, zero, settings, exact, roll, rate, kind };
  const spoiled = fault ? (faults[fault](scene), all) : blemish(scene);
  const sign = gauges[0].face === 'tension' ? 1 : -1;
  const channel = (unit, values) => ({ unit, sampleRate: rate, values });
  const readings = all.map((values, index) =>
    readingsOf(
      values,
      zeroOf(index),
      sign,
      settings,
      index === hotIndex || exact.isOfAll || exact.repeats ? exact : [],
      roll,
    ),
  );
  if (settings.isCopied) readings[hotIndex] = readings[(hotIndex + 1) % readings.length];
  const noisy = (key, size) => states.map((state) => state[key] + size * roll.normal());
  const layout = gauges.map((gauge, index) => ({
    ...(settings.hasSpring ? gauge : { name: gauge.name, face: gauge.face }),
    baseline: settings.forgetsBaseline ? 0 : 1e6 * sign * zeroOf(index),
    ...(settings.isLeftOut && index === hotIndex && { health: 'leave-out' }),
  }));
  const { analysis, run } = await analyse({
    design: settings.hasSpring && pack.design,
    gauges: layout.filter((_, index) => !settings.isUnlisted || index !== hotIndex),
    runs: [
      {
        name: 'Run',
        kind: kind === 'static' ? kind : 'dynamic',
        distance: kind === 'road' ? 150 : undefined,
        baseline: { state: settings.state ?? (settings.isInstalled ? 'installed' : 'free') },
        processing: settings.processing,
        load: settings.hasLoad ? { channel: 'Load' } : undefined,
        displacement: settings.hasTravel ? { channel: 'Travel' } : undefined,
        channels: {
          ...Object.fromEntries(gauges.map(({ name }, index) => [name, channel('µε', readings[index])])),
          Load: channel('N', noisy('load', 0.001 * pack.standing)),
          Travel: channel('m', noisy('travel', 2e-5)),
        },
      },
    ],
    fatigue,
    limits,
  });
  const { outcome, checks } = analysis.verdict;
  const sound = gauges.filter((_, index) => !spoiled.includes(all[index])).map(({ name }) => name);
  const good = run.gauges.filter(({ health }) => !worstOwnFault(health.faults)).map(({ name }) => name);
  return {
    seed,
    fault,
    kind,
    outcome,
    isHidden: checks.every(({ passed }) => passed),
    soundGauges: sound.length,
    blamed: sound.filter((name) => !good.includes(name)),
    said: openDoubtLines(analysis.verdict, siUnits),
    details: { analysis, settings, layout, limits, readings, hotIndex, friction: pack.friction, design: pack.design },
  };
}
