import { pairs, sum } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { integrateAlong, secondMoment, type Cantilever } from '#app/springs/leaf/cantilever.ts';
import { SAME_LENGTH } from '#app/springs/leaf/geometry-faults.ts';
import { knotsWithin } from '#app/springs/leaf/integrate.ts';
import { ContactForces, type BandRow } from './contact-forces.ts';
import { stressFromContacts, type HalfModel, type HalfPack } from './half-model.ts';

/** Steps along the main leaf. Every leaf has those of the same stations that it reaches. */
const MOST_STEPS = 128;

/** The work goes as the cube of the stations that touch, so a deep pack gets longer steps. */
const MOST_STATIONS = 640;

/**
 * A rolling contact hops from station to station, and the slope between two hops is not that of the real spring.
 * The tangent is therefore a central difference over about this many hops to either side.
 */
const TANGENT_HOPS = 2;

/** A place where leaf `upper` may touch the next leaf down. */
interface Station {
  upper: number;
  /** Index into the grid. */
  node: number;
}

/** The deflection at one node under a unit force at another. */
type Influence = (a: number, b: number) => number;

/** Nearly even steps from the clamp edge, with a node at every tip. */
function gridOf(leaves: HalfPack['leaves'], steps: number): number[] {
  const { length } = leaves[0]!;
  const tips = leaves.map((leaf) => leaf.length);
  return pairs(knotsWithin(tips, 0, length)).flatMap(([from, to]) =>
    evenlySpaced(from, to, 1 + Math.max(1, Math.round((steps * (to - from)) / length))).slice(1),
  );
}

/** ∫ (a − x)(b − x) / EI dx up to the nearer node, from running integrals of 1, x and x² over EI. */
function influenceOf(leaf: Cantilever, modulus: number, grid: readonly number[]): Influence {
  const [zeroth, first, second] = [0, 1, 2].map((power) => {
    let total = 0;
    return pairs([0, ...grid]).map(
      ([from, to]) => (total += integrateAlong(leaf, (x, at) => x ** power / (modulus * secondMoment(at)), from, to)),
    );
  }) as [number[], number[], number[]];
  return (a, b) => {
    const near = Math.min(a, b);
    return grid[a]! * grid[b]! * zeroth[near]! - (grid[a]! + grid[b]!) * first[near]! + second[near]!;
  };
}

/** How far each station opens under a unit force at each other. Only stations that share a leaf affect each other. */
function flexibilityMatrix(stations: readonly Station[], influences: readonly Influence[]): BandRow[] {
  return stations.map(({ upper, node }) => {
    const first = stations.findIndex((other) => other.upper >= upper - 1);
    const last = stations.findLastIndex((other) => other.upper <= upper + 1);
    const [above, below] = [influences[upper]!, influences[upper + 1]!];
    const values = new Float64Array(last - first + 1);
    for (let index = first; index <= last; index++) {
      const other = stations[index]!;
      if (other.upper === upper) values[index - first] = above(node, other.node) + below(node, other.node);
      else values[index - first] = -(other.upper < upper ? above : below)(node, other.node);
    }
    return { first, values };
  });
}

/** Frictionless one-sided contact at stations along each overlap: the forces of least complementary energy. */
export function contact({ leaves, modulus }: HalfPack): HalfModel {
  const overlaps = sum(leaves.slice(1), ({ length }) => length / leaves[0]!.length);
  const steps = Math.min(MOST_STEPS, MOST_STATIONS / overlaps);
  const grid = gridOf(leaves, steps);
  const eye = grid.length - 1;
  const influences = leaves.map((leaf) => influenceOf(leaf, modulus, grid));
  const mainLeaf = influences[0]!;
  const stations = leaves
    .slice(1)
    .flatMap((lower, upper) => grid.filter((x) => x <= lower.length + SAME_LENGTH).map((_, node) => ({ upper, node })));
  const solver = new ContactForces(flexibilityMatrix(stations, influences));
  const nip = stations.map(
    ({ upper, node }) => ((leaves[upper + 1]!.freeCurvature - leaves[upper]!.freeCurvature) * grid[node]! ** 2) / 2,
  );
  const closingPerLoad = stations.map(({ upper, node }) => (upper === 0 ? mainLeaf(node, eye) : 0));

  const balance = (load: number): { forces: Float64Array; travel: number } => {
    const forces = solver.solve(new Float64Array(nip.map((overlap, index) => overlap + load * closingPerLoad[index]!)));
    return { forces, travel: load * mainLeaf(eye, eye) - sum(forces, (force, k) => force * closingPerLoad[k]!) };
  };
  const bolted = balance(0).travel;
  const smallLoad = (1e-4 * grid[eye]!) / mainLeaf(eye, eye);

  return (load) => {
    const step = (TANGENT_HOPS / steps) * Math.max(Math.abs(load), smallLoad);
    // Below no load the main leaf lifts off the others, which is no part of the slope above it.
    const low = load < 0 ? load - step : Math.max(0, load - step);
    const lowTravel = balance(low).travel;
    const { forces, travel } = balance(load);
    const contacts = leaves.slice(1).map((): { x: number; force: number }[] => []);
    stations.forEach(({ upper, node }, index) => {
      if (forces[index]! > 0) contacts[upper]!.push({ x: grid[node]!, force: forces[index]! });
    });
    return {
      rate: (load + step - low) / (balance(load + step).travel - lowTravel),
      deflection: travel - bolted,
      stressAt: stressFromContacts(leaves, load, contacts),
      contacts,
    };
  };
}
