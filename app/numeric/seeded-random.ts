export interface Random {
  /** Uniform in [0, 1). */
  uniform(): number;
  /** Normal, with mean 0 and deviation 1. */
  normal(): number;
}

/** Repeatable random numbers for generated data: a Weyl sequence through a 32-bit mixer, and Box-Muller. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
