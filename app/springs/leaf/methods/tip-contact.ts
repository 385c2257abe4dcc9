import { flexibility } from '#app/springs/leaf/cantilever.ts';
import { stressFromContacts, type HalfModel, type HalfPack } from './half-model.ts';

/** Each leaf touches the one above only at its own tip. Deflections are matched there, from the shortest leaf up. */
export function tipContact({ leaves, modulus }: HalfPack): HalfModel {
  /** The share of each leaf's tip force that it hands to the next. */
  const handedOn: number[] = [];
  const last = leaves.at(-1)!;
  let compliance = flexibility(last, modulus, last.length, last.length);
  for (let index = leaves.length - 2; index >= 0; index--) {
    const leaf = leaves[index]!;
    const support = leaves[index + 1]!.length;
    const cross = flexibility(leaf, modulus, leaf.length, support);
    const share = cross / (flexibility(leaf, modulus, support, support) + compliance);
    compliance = flexibility(leaf, modulus, leaf.length, leaf.length) - share * cross;
    handedOn.unshift(share);
  }

  return (load) => {
    let force = load;
    const contacts = handedOn.map((share, index) => [{ x: leaves[index + 1]!.length, force: (force *= share) }]);
    return {
      rate: 1 / compliance,
      deflection: load * compliance,
      stressAt: stressFromContacts(leaves, load, contacts),
      contacts,
    };
  };
}
