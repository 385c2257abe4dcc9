import { sum } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { resultAt } from '#app/springs/installed/analyse-installed.ts';
import { freeShapeOf } from '#app/springs/installed/free-shape.ts';
import { InstalledSpring } from '#app/springs/installed/installed-spring.ts';
import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { leafCantilever, sectionAt } from '#app/springs/leaf/cantilever.ts';
import { siUnits } from '#app/units/display-units.ts';
import { expectClose } from '#test/support/close-to.ts';
import { camberedPacks } from './springs.ts';

const runs = { numRuns: 25 };

const installed = fc.tuple(camberedPacks, fc.constantFrom(undefined, 'compression', 'tension')).map(([pack, type]) => {
  const hangerX = freeShapeOf(pack, siUnits).span + 0.02;
  const shackle = type && { type, length: 0.13, hangerX, hangerY: type === 'tension' ? -0.1 : 0.1 };
  const spring = new InstalledSpring({ ...pack, installation: { ...pack.installation, shackle } });
  return { spring, load: 0.08 * spring.figures(spring.datum).rate };
});

const sectionOf = ({ leaves, clampLength }, { leaf, side }, position) =>
  sectionAt(leafCantilever(leaves[leaf - 1], side, clampLength, 0), position);

test('the eye forces balance the loads, and the stresses at the clamp balance the eye forces', () => {
  const property = fc.property(installed, fc.integer({ min: -4, max: 4 }), ({ spring, load }, tenths) => {
    const brakingForce = (tenths / 10) * load;
    const state = spring.under({ load, brakingForce });
    const { seat, rearEye } = spring.pose(state);
    const { frontEyeForceX, frontEyeForceY, rearEyeForceX, rearEyeForceY, shackleAngle } = spring.figures(state);
    const expectNone = (value) => expect(Math.abs(value)).toBeLessThan(1e-5 * load);
    expectNone(frontEyeForceX + rearEyeForceX - brakingForce);
    expectNone(frontEyeForceY + rearEyeForceY - load);
    expectNone(seat.x * load - (seat.y - 0.35) * brakingForce - rearEye.x * rearEyeForceY + rearEye.y * rearEyeForceX);

    const { shackle } = spring.pack.installation;
    const link = shackle ? [rearEye.x - shackle.hangerX, rearEye.y - shackle.hangerY] : [0, 1];
    expectNone(link[0] * rearEyeForceY - link[1] * rearEyeForceX);
    if (shackle) expectClose(Math.hypot(...link), shackle.length, 1e-8);
    else expect([shackleAngle, Math.abs(rearEye.y) < 1e-9]).toEqual([null, true]);
  });
  fc.assert(property, runs);
});

test('along a single leaf, the stress is that of the eye force on the deflected shape', () => {
  const property = fc.property(installed, ({ spring: { pack }, load }) => {
    const spring = new InstalledSpring({ ...pack, leaves: pack.leaves.slice(0, 1) }, 'rollers');
    const share = load / pack.leaves.length / 4;
    const state = spring.under({ load: share, brakingForce: share / 2 });
    const { frontEyeForceX, frontEyeForceY } = spring.figures(state);
    const [front] = spring.shapes(state);
    front.positions.forEach((position, at) => {
      const { width, thickness } = sectionOf(pack, front, position);
      const moment = front.x[at] * frontEyeForceY - front.y[at] * frontEyeForceX;
      expect(Math.abs((front.stresses[at] * width * thickness ** 2) / 6 - moment)).toBeLessThan(1e-4 * share);
    });
  });
  fc.assert(property, runs);
});

/** ∫ σ² b t / 6E, by trapezoids. */
function strainEnergy(spring, state) {
  return sum(spring.shapes(state), (shape) => {
    const densities = shape.positions.map((position, at) => {
      const { width, thickness } = sectionOf(spring.pack, shape, position);
      return (shape.stresses[at] ** 2 * width * thickness) / (6 * spring.pack.modulus);
    });
    return sum(
      densities.slice(1),
      (end, at) => ((end + densities[at]) / 2) * (shape.positions[at + 1] - shape.positions[at]),
    );
  });
}

test('the work of the loads equals the gain in strain energy', () => {
  const property = fc.property(installed, fc.constantFrom(0, 0.3), ({ spring, load }, braking) => {
    let [state, before, work] = [spring.datum, spring.figures(spring.datum), 0];
    for (const step of evenlySpaced(0, load, 25).slice(1)) {
      state = spring.under({ load: step, brakingForce: braking * step }, state);
      const after = spring.figures(state);
      const moved = (key) => after[key] - before[key];
      work +=
        ((step + before.load) / 2) *
        (moved('deflection') + braking * (moved('seatShift') + 0.35 * moved('seatRotation')));
      before = after;
    }
    expectClose(strainEnergy(spring, state) - strainEnergy(spring, spring.datum), work, 5e-3);
  });
  fc.assert(property, runs);
});

test('the rate is the slope of the curve, and the load can be reached in one go or in steps', () => {
  const property = fc.property(installed, ({ spring, load }) => {
    const state = spring.under({ load });
    const { rate, deflection } = spring.figures(state);
    expectClose(spring.deflection(spring.under({ load }, spring.under({ load: 0.4 * load }))), deflection, 1e-7);
    expectClose(
      (1e-5 * load) / (spring.deflection(spring.under({ load: 1.00001 * load }, state)) - deflection),
      rate,
      1e-3,
    );
  });
  fc.assert(property, runs);
});

test('flat leaves with Berlin eyes at a small load give the tip-contact method', () => {
  const property = fc.property(camberedPacks, ({ installation, leaves, ...rest }) => {
    const pack = { ...rest, leaves: leaves.map(({ freeRadius, ...leaf }) => leaf) };
    const spring = new InstalledSpring(pack);
    const [result, linear] = [resultAt(spring, spring.under({ load: 1 })), analysePack(pack, 1)];
    const stresses = ({ leafPeaks }) => leafPeaks.map(({ stress }) => Math.abs(stress));
    expectClose([result.rate, result.deflection], [linear.rate, linear.deflection], 1e-3);
    expectClose(stresses(result), stresses(linear), 3e-3);
    expectClose(spring.figures(spring.datum).rate, linear.rate, 1e-3);
  });
  fc.assert(property, runs);
});
