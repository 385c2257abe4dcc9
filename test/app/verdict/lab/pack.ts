// A generated leaf pack: its load against its deflection, and the stress at any place under all that acts on it.
import { greatest, range } from 'd3-array';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { packModel } from '#app/springs/leaf/solve-pack.ts';

const STEPS = 8;

/** Through equally spaced points from zero, and on beyond both ends. */
function along(values, step, at) {
  const index = Math.min(values.length - 2, Math.max(0, Math.floor(at / step)));
  return values[index] + (values[index + 1] - values[index]) * (at / step - index);
}

function designOf({ between, oneOf, chance }) {
  const [front, count, isTapered] = [between(0.45, 0.7), oneOf(1, 2, 2, 3, 4), chance(0.3)];
  const rear = front * oneOf(1, between(1, 1.25));
  const hasHelper = count === 3 && !isTapered && chance(0.6);
  const leaves = range(count).map((leaf) => ({
    front: front * (1 - (isTapered ? 0.02 : 0.18) * leaf),
    rear: rear * (1 - (isTapered ? 0.02 : 0.18) * leaf),
    width: 0.07,
    thickness: 0.012,
    ...(isTapered && { tipThickness: 0.007, profile: 'parabolic' }),
    // The helper is flat, and the cambered leaves come down on it.
    ...(hasHelper && leaf < 2 && { freeRadius: 2.6 }),
  }));
  return { modulus: 206e9, clampLength: 0.09, leaves, ...(hasHelper && { method: 'contact' }) };
}

export function packOf(roll) {
  const design = designOf(roll);
  const model = packModel(leafPackSchema.parse(design));
  const topsOf = (solution) =>
    solution.curves().map(({ leaf, side, points }) => ({ leaf, side, ...greatest(points, ({ stress }) => stress) }));
  const hottestOf = (solution) => greatest(topsOf(solution), ({ stress }) => stress);
  const standing = (1000 * roll.between(350e6, 480e6)) / hottestOf(model(1000)).stress;
  const step = (2.4 * standing) / STEPS;
  const solutions = range(STEPS + 1).map((index) => model(index * step));
  const deflections = solutions.map(({ deflection }) => deflection);
  const [count, friction] = [design.leaves.length, design.leaves.length > 1 ? roll.between(0.02, 0.12) : 0];
  return {
    design,
    standing,
    friction,
    tops: topsOf(solutions[5]),
    hottest: hottestOf(solutions[5]),
    deflectionAt: (load) => along(deflections, step, load),
    loadAt(deflection) {
      const index = Math.max(
        0,
        deflections.slice(0, -1).findLastIndex((each) => each <= deflection),
      );
      return step * (index + (deflection - deflections[index]) / (deflections[index + 1] - deflections[index]));
    },
    /**
     * MPa on the tension face. The main leaf carries the friction force to its eye, and the short leaves feel little of it.
     * Braking loads the front and relieves the rear. Side force bends the main leaf edgewise, which a gauge off its middle feels.
     * A stop on the front half takes load from all beyond it.
     */
    stressOf({ leaf, side, position }, { offCentre = 0, scale = 1 } = {}) {
      const stresses = solutions.map((solution) => solution.stressAt(leaf, side, position) / 1e6);
      const outward = position / design.leaves[leaf - 1][side];
      const rubbing = leaf === 1 ? 0.55 + 0.5 * outward : 0.1 + (0.3 * (count - leaf)) / count;
      const [braked, stopped] = [side === 'front' ? 1 : -1, side === 'front' ? Math.min(1, outward / 0.6) : 0];
      return ({ elastic, friction: force, braking, sideways, onStop }) =>
        scale *
        along(
          stresses,
          step,
          elastic + rubbing * force + braked * braking + (leaf === 1 ? offCentre * sideways : 0) - stopped * onStop,
        );
    },
  };
}
