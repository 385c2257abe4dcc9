import { unitFactors, unitOffsets, type Dimension, type Unit } from './dimensions.ts';

/** `mm²` and `mm^2` become `mm2`, either micro sign becomes `u`, `N·m` becomes `Nm`, and `×10⁻⁶` becomes `x10-6`. */
function normalise(spelling: string): string {
  return spelling
    .normalize('NFKC')
    .replace(/[μΜ]/g, 'u')
    .replace(/[ɛЄ]/g, 'ε')
    .replaceAll('\\', '/')
    .replace(/×(?=\s?1)/g, 'x')
    .replace(/[−–]/g, '-')
    .replace(/[\s^·⋅*.()]/g, '')
    .replace(/(?<=\p{L})-(?=\p{L})/gu, '');
}

/** `Mpa` and `KN` are slips of the shift key, but `mPa` and `Mm` are other units, a billion times off. */
function differsOnlyInCase(typed: string, name: string): boolean {
  const swapsMilliAndMega = /^m./i.test(name) && typed.slice(1) === name.slice(1);
  return typed.toLowerCase() === name.toLowerCase() && !swapsMilliAndMega;
}

/** The unit of this dimension that a spelling stands for, if there is exactly one. */
export function findUnit(spelling: string, dimension: Dimension): Unit | undefined {
  const factors: Readonly<Record<string, number>> = unitFactors[dimension];
  const typed = normalise(spelling);
  const [name, ...others] = Object.hasOwn(factors, typed)
    ? [typed]
    : Object.keys(factors).filter((known) => differsOnlyInCase(typed, known));
  if (name === undefined || others.length > 0) return undefined;
  return { factor: factors[name]!, offset: unitOffsets[name] ?? 0 };
}

/** Every dimension in which a spelling is a unit: `kg` is both a mass and a force. */
export function dimensionsOf(spelling: string): Dimension[] {
  return (Object.keys(unitFactors) as Dimension[]).filter((dimension) => findUnit(spelling, dimension));
}
