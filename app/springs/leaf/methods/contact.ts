import { pairs, sum } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { integrateAlong, secondMoment, type Cantilever } from '../cantilever.ts';
import { SAME_LENGTH } from '../geometry-faults.ts';
import { knotsWithin } from '../integrate.ts';
import { ContactForces, type BandRow } from './contact-forces.ts';
import { stressFromContacts, type HalfModel, type HalfPack } from './half-model.ts';

/** Along the main leaf. Every leaf has those of the same stations that it reaches. */
const STATIONS = 128;

/** The step for the tangent rate, as a share of the load or, near no load, of the load that bends the main leaf 1 %. */
const TANGENT_STEP = 1e-4;

/** A place where leaf `upper` may touch the next leaf down. */
interface Station {
  upper: number;
  /** Index into the grid. */
  node: number;
}

/** The deflection at one node under a unit force at another. */
type Influence = (a: number, b: number) => number;

/** Nearly even steps from the clamp edge, with a node at every tip. */
function gridOf(leaves: HalfPack['leaves']): number[] {
  const { length } = leaves[0]!;
  const tips = leaves.map((leaf) => leaf.length);
  return pairs(knotsWithin(tips, 0, length)).flatMap(([from, to]) =>
    evenlySpaced(from, to, 1 + Math.max(1, Math.round((STATIONS * (to - from)) / length))).slice(1),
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
  const grid = gridOf(leaves);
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
  const smallLoad = (0.01 * grid[eye]!) / mainLeaf(eye, eye);

  return (load) => {
    const { forces, travel } = balance(load);
    const step = TANGENT_STEP * Math.max(Math.abs(load), smallLoad);
    const contacts = leaves.slice(1).map((): { x: number; force: number }[] => []);
    stations.forEach(({ upper, node }, index) => {
      if (forces[index]! > 0) contacts[upper]!.push({ x: grid[node]!, force: forces[index]! });
    });
    return {
      rate: step / (balance(load + step).travel - travel),
      deflection: travel - bolted,
      stressAt: stressFromContacts(leaves, load, contacts),
      contacts,
    };
  };
}
