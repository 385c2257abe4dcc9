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
const swapsMilliAndMega = (typed: string, name: string): boolean =>
  /^m./i.test(name) && typed.slice(1) === name.slice(1);

/** Each dimension's spellings, by their lower case. */
const spellings = new Map<Dimension, Map<string, string[]>>();

function lookUp(typed: string, dimension: Dimension): Unit | undefined {
  const factors: Readonly<Record<string, number>> = unitFactors[dimension];
  if (!spellings.has(dimension))
    spellings.set(
      dimension,
      Map.groupBy(Object.keys(factors), (name) => name.toLowerCase()),
    );
  const alike = spellings.get(dimension)!.get(typed.toLowerCase()) ?? [];
  const [name, ...others] = alike.includes(typed) ? [typed] : alike.filter((known) => !swapsMilliAndMega(typed, known));
  if (name === undefined || others.length > 0) return undefined;
  return { factor: factors[name]!, offset: unitOffsets[name] ?? 0 };
}

/** The unit of this dimension that a spelling stands for, if there is exactly one. */
export const findUnit = (spelling: string, dimension: Dimension): Unit | undefined =>
  lookUp(normalise(spelling), dimension);

/** Every dimension in which a spelling is a unit: `kg` is both a mass and a force. */
export function dimensionsOf(spelling: string): Dimension[] {
  const typed = normalise(spelling);
  return (Object.keys(unitFactors) as Dimension[]).filter((dimension) => lookUp(typed, dimension));
}
