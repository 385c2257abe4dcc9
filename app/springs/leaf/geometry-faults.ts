import type { Leaf, LeafPack, TaperLeaf } from './schema.ts';
import type { Side } from './terms.ts';

/** Why a spring cannot be made, and the field to change. */
export interface Fault {
  path: (string | number)[];
  message: string;
}

type Rule = [broken: boolean, key: string, message: string];

/** Lengths closer than this are equal: the same length typed in two units differs in its last digits. */
export const SAME_LENGTH = 1e-9;

function faultsOf(rules: Rule[], ...parent: Fault['path']): Fault[] {
  return rules.filter(([broken]) => broken).map(([, key, message]) => ({ path: [...parent, key], message }));
}

export function isTapered(leaf: Pick<Leaf, 'width' | 'thickness' | 'tipWidth' | 'tipThickness'>): boolean {
  return (
    Math.abs((leaf.tipThickness ?? leaf.thickness) - leaf.thickness) > SAME_LENGTH ||
    Math.abs((leaf.tipWidth ?? leaf.width) - leaf.width) > SAME_LENGTH
  );
}

/** The halves that a pack has. */
export function sidesOf(pack: Pick<LeafPack, 'cantilever'>): Side[] {
  return pack.cantilever ? ['front'] : ['front', 'rear'];
}

function holeRule(holeDiameter: number | undefined, width: number): Rule {
  return [(holeDiameter ?? 0) >= width, 'holeDiameter', 'the hole must be narrower than the leaf'];
}

export function taperLeafFaults(leaf: TaperLeaf): Fault[] {
  const { length, rootLand = 0, tipLand = 0 } = leaf;
  const taperLength = length - rootLand - tipLand;
  const land = rootLand > tipLand ? 'rootLand' : 'tipLand';
  return faultsOf([
    [leaf.thickness >= length, 'thickness', 'must be less than the length of the leaf'],
    [(leaf.tipThickness ?? 0) >= length, 'tipThickness', 'must be less than the length of the leaf'],
    taperLength < -SAME_LENGTH
      ? [true, land, 'the root land and tip land together are longer than the leaf. Shorten one']
      : [isTapered(leaf) && taperLength < SAME_LENGTH, land, 'the lands leave no room for the taper. Shorten one'],
    holeRule(leaf.holeDiameter, leaf.width),
  ]);
}

function leafRules(pack: Omit<LeafPack, 'method'>, leaf: Leaf, above: Leaf | undefined): Rule[] {
  const { taperLength, tipLand = 0, freeRadius = Infinity } = leaf;
  const clampEdge = pack.clampLength / 2;
  const shorter = Math.min(...sidesOf(pack).map((side) => leaf[side]));
  const reach = sidesOf(pack).flatMap((side): Rule[] => [
    [leaf[side] < clampEdge + 1e-6, side, 'the leaf must reach beyond the clamp: more than half the clamp length'],
    [
      above !== undefined && leaf[side] > above[side] + SAME_LENGTH,
      side,
      'is longer than the leaf above it. List the leaves from the main leaf down',
    ],
  ]);
  if (reach.some(([broken]) => broken)) return reach;
  return [
    [pack.cantilever === true && leaf.rear !== 0, 'rear', 'must be zero in a half spring'],
    [leaf.thickness >= shorter, 'thickness', 'must be less than the length of the leaf'],
    [(leaf.tipThickness ?? 0) >= shorter, 'tipThickness', 'must be less than the length of the leaf'],
    taperLength === undefined
      ? [tipLand > shorter - clampEdge - SAME_LENGTH, 'tipLand', 'reaches the clamp, which leaves no room for a taper']
      : [
          taperLength + tipLand > shorter + SAME_LENGTH,
          'taperLength',
          'the taper and tip land together reach past the centre bolt. Shorten one',
        ],
    [taperLength === 0 && isTapered(leaf), 'taperLength', 'must be above zero when the tip differs from the root'],
    [
      (freeRadius * Math.PI) / 2 < Math.max(leaf.front, leaf.rear) - clampEdge,
      'freeRadius',
      'would curl the leaf past a quarter circle. Leave it out for a flat leaf',
    ],
  ];
}

export function packFaults(pack: Omit<LeafPack, 'method'>): Fault[] {
  const { leaves, designLoad = 0, specification } = pack;
  const isBumpLow = (specification?.bumpLoad ?? Infinity) < designLoad;
  return [
    ...leaves.flatMap((leaf, index) => faultsOf(leafRules(pack, leaf, leaves[index - 1]), 'leaves', index)),
    ...faultsOf([holeRule(pack.holeDiameter, Math.min(...leaves.map((leaf) => leaf.width)))]),
    ...faultsOf([[isBumpLow, 'bumpLoad', 'must not be below the design load']], 'specification'),
  ];
}
