// What acts on a generated pack, sample by sample: under a vehicle on a road, on a rig, or in a static test.
import { range } from 'd3-array';

const smooth = (share) => (share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share));

/** The leaves stick until the force between them passes a share of the load, and then slip. */
function sticking({ friction, loadAt }, stiffness, start) {
  let [force, last] = [0, start];
  return (deflection) => {
    const limit = friction * Math.max(0, loadAt(deflection));
    force = Math.max(-limit, Math.min(limit, force + stiffness * (deflection - last)));
    last = deflection;
    return force;
  };
}

/** A spell of braking or cornering, which may begin before the recording or outlast it. */
function spell({ between, chance }, seconds, size) {
  if (!chance(0.35)) return () => 0;
  const [start, length] = [between(-0.1, 0.95) * seconds, between(1.5, 3.5)];
  return (time) => size * smooth((time - start) / 0.4) * smooth((start + length - time) / 0.4);
}

function surfaceOf({ between, oneOf, chance }, seconds, isParked) {
  // The height of a road falls with its frequency, and the tyre smooths what is shorter than its contact.
  const waves = range(24).map((index) => {
    const hertz = 0.5 * 1.16 ** (index + between(0, 1));
    return [2 * Math.PI * hertz, between(0, 7), hertz ** -0.75];
  });
  const [change, phase] = [between(0.3, 0.7) * seconds, between(0, 7)];
  const roughness = oneOf(
    () => 1,
    (time) => 1 + 0.6 * Math.sin((9 * time) / seconds + phase),
    (time) => 0.12 + smooth(time - change),
    (time) => 0.12 + smooth(change - time),
    () => 0.5,
  );
  const pothole = chance(0.3) ? { at: between(0.25, 0.75) * seconds, depth: between(2, 5) } : { at: 0, depth: 0 };
  return (time) => {
    const driving = isParked ? smooth(time - 0.1 * seconds) * smooth(0.8 * seconds - time) : 1;
    let height = 0;
    for (const [speed, shift, size] of waves) height += size * Math.sin(speed * time + shift);
    return driving * roughness(time) * height - pothole.depth * Math.exp(-(((time - pothole.at) / 0.03) ** 2));
  };
}

/** A quarter of a vehicle: its body on the pack and a damper, and its wheel on the tyre, with a rubber stop or one on the leaf. */
export function roadMotion(pack, roll) {
  const { between, oneOf, chance } = roll;
  const { standing, loadAt, deflectionAt } = pack;
  const [rate, seconds, isParked] = [oneOf(200, 250, 500), between(8, 14), chance(0.25)];
  const rest = deflectionAt(standing);
  const stiffness = (loadAt(1.01 * rest) - standing) / (0.01 * rest);
  const [body, wheel] = [standing / 9.81, standing / 9.81 / between(7, 11)];
  const [tyre, damper] = [wheel * (2 * Math.PI * between(9, 12)) ** 2, between(0.4, 0.7) * Math.sqrt(stiffness * body)];
  const [stop, contact] = [oneOf('none', 'none', 'rubber', 'leaf'), deflectionAt(between(1.25, 1.5) * standing)];
  const [surface, height] = [surfaceOf(roll, seconds, isParked), (between(0.09, 0.15) * standing) / stiffness];
  const [braking, sideways] = [
    spell(roll, seconds, between(-0.15, 0.35) * standing),
    spell(roll, seconds, between(-0.3, 0.3) * standing),
  ];
  const frictionAt = sticking(pack, between(3, 8) * stiffness, rest);
  const [states, substeps] = [[], 1000 / 250];
  const dt = 1 / rate / substeps;
  let [bodyAt, wheelAt, bodySpeed, wheelSpeed] = [0, 0, 0, 0];
  for (let index = -rate * substeps; index < seconds * rate * substeps; index++) {
    const [time, travel] = [index * dt, rest + wheelAt - bodyAt];
    const [elastic, friction, beyond] = [loadAt(travel), frictionAt(travel), Math.max(0, travel - contact)];
    const stopping = stop === 'none' ? 0 : stiffness * beyond * (stop === 'rubber' ? 2 + (30 * beyond) / rest : 0.7);
    const force = elastic + friction + stopping + damper * (wheelSpeed - bodySpeed) - standing;
    const road = height * surface(time) * smooth(time + 1);
    bodySpeed += (dt * force) / body;
    wheelSpeed += (dt * (Math.max(-standing - 9.81 * wheel, tyre * (road - wheelAt)) - force)) / wheel;
    bodyAt += dt * bodySpeed;
    wheelAt += dt * wheelSpeed;
    if (index < 0 || index % substeps !== 0) continue;
    const driving = isParked ? smooth(time - 0.1 * seconds) * smooth(0.8 * seconds - time) : 1;
    const onStop = stop === 'leaf' ? stiffness * beyond : 0;
    const load = elastic + friction + stopping;
    states.push({
      travel,
      load,
      elastic,
      friction,
      onStop,
      braking: driving * braking(time),
      sideways: driving * sideways(time),
    });
  }
  return { kind: 'road', rate, states, isParked };
}

/** A ram that drives the pack through some deflections. */
export function driven(pack, kind, rate, travels, { between }) {
  const frictionAt = sticking(pack, (between(3, 8) * pack.standing) / pack.deflectionAt(pack.standing), travels[0]);
  const states = travels.map((travel) => {
    const [elastic, friction] = [pack.loadAt(travel), frictionAt(travel)];
    return { travel, load: elastic + friction, elastic, friction, onStop: 0, braking: 0, sideways: 0 };
  });
  return { kind, rate, states };
}

/** A sine that starts softly, in one block or in two. */
export function rigMotion(pack, roll) {
  const { between, oneOf } = roll;
  const [hertz, rest, count] = [between(1.5, 5), pack.deflectionAt(pack.standing), 3000];
  const [stroke, first] = [between(0.4, 0.7) * rest, oneOf(1, 1, 0.5)];
  const sizeAt = (index) => smooth(index / 100) * (first + (1 - first) * smooth((index - count / 2) / 100));
  const travels = range(count).map(
    (index) => rest + stroke * sizeAt(index) * Math.sin((2 * Math.PI * hertz * index) / 200),
  );
  return driven(pack, 'rig', 200, travels, roll);
}

/** Up and down: as a table of steps, in held steps, or as a ramp. */
export function staticMotion(pack, roll) {
  const [peak, steps] = [pack.deflectionAt(roll.between(1.4, 1.8) * pack.standing), roll.oneOf(5, 8, 10)];
  const [held, moving] = roll.oneOf([1, 0], [30, 6], [0, 25]);
  const levels = range(2 * steps + 1).map((step) => peak * (1 - Math.abs(step / steps - 1)));
  const travels = levels.flatMap((level, step) => [
    ...range(step > 0 ? moving : 0).map((at) => levels[step - 1] + ((level - levels[step - 1]) * (at + 1)) / moving),
    ...range(held || +(step === 0)).map(() => level),
  ]);
  return driven(pack, 'static', 5, travels, roll);
}

/** A real record as the deflection about the standing one, with its greatest swing upwards. */
export function recordedMotion(values, rate) {
  const centre = values.reduce((sum, value) => sum + value) / values.length;
  const widest = values.reduce((a, b) => (Math.abs(b - centre) > Math.abs(a - centre) ? b : a)) - centre;
  return (pack, roll) => {
    const [rest, swing] = [pack.deflectionAt(pack.standing), roll.between(0.5, 0.8)];
    return driven(
      pack,
      'rig',
      rate,
      values.map((value) => rest * (1 + (swing * (value - centre)) / widest)),
      roll,
    );
  };
}
