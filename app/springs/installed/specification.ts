import { greatest } from 'd3-array';
import { attempt } from '#app/errors/attempt.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { InstalledResult } from './analyse-installed.ts';
import { InstalledSpring, type InstalledFigures } from './installed-spring.ts';
import { eyeForcesOf, eyeStressOf, type SolvedCase } from './load-cases.ts';
import { mountingNames, type RateRange, type Specification } from './schema.ts';

export type Outcome = 'met' | 'not-met' | 'not-checked';

export interface SpecificationCheck {
  name: string;
  kind: 'rate' | 'length' | 'stress' | 'force';
  minimum?: number;
  maximum?: number;
  value?: number;
  outcome: Outcome;
  /** Where the value was found, or why it could not be checked. */
  note: string;
}

type Range = Pick<SpecificationCheck, 'minimum' | 'maximum'>;
type Subject = Pick<SpecificationCheck, 'name' | 'kind'>;

/** Empty unless both the rate and its tolerance are given. */
export function rateRange({ rate, rateTolerance }: Specification): Range {
  return rate && rateTolerance ? { minimum: rate * (1 - rateTolerance), maximum: rate * (1 + rateTolerance) } : {};
}

/** Empty unless both are given. */
export function lengthRange(length: number | undefined, tolerance: number | undefined): Range {
  return length === undefined || !tolerance ? {} : { minimum: length - tolerance, maximum: length + tolerance };
}

/** The load at which the loaded camber applies. */
export const checkLoadOf = ({ specification, designLoad }: LeafPack): number | undefined =>
  specification?.checkLoad ?? designLoad;

/** `1000 to 3000 N` */
export const rangeTitle = ({ from, to }: Pick<RateRange, 'from' | 'to'>, units: DisplayUnits): string =>
  `${formatPlain(units.fromSi(from, 'force'))} to ${units.formatInput(to, 'force')}`;

/** On the mounting that the specification names. */
export function specifiedFigures(pack: LeafPack, load: number, units: DisplayUnits): InstalledFigures {
  const spring = new InstalledSpring(pack, pack.specification?.mounting ?? 'rollers', units);
  return spring.figures(spring.under({ load }));
}

function designChecks(pack: LeafPack, specification: Specification, units: DisplayUnits): SpecificationCheck[] {
  const { rate, rates = [], loadedCamber, freeCamber, checkLoad, mounting = 'rollers' } = specification;
  function at(load: number | undefined): InstalledFigures {
    if (load === undefined) throw new UserError('Give the design load');
    return specifiedFigures(pack, load, units);
  }
  function check(subject: Subject, range: Range, where: string, figure: () => number): SpecificationCheck {
    const { value, refusal } = attempt(figure);
    if (value === undefined || (range.minimum ?? range.maximum) === undefined) {
      return { ...subject, ...range, value, outcome: 'not-checked', note: refusal ?? 'Give its tolerance' };
    }
    const { minimum = -Infinity, maximum = Infinity } = range;
    const outcome = value >= minimum && value <= maximum ? 'met' : 'not-met';
    return { ...subject, ...range, value, outcome, note: `${mountingNames[mounting]}, ${where}` };
  }
  const checks = [
    rate !== undefined &&
      check(
        { name: 'Spring rate', kind: 'rate' },
        rateRange(specification),
        'at the design load',
        () => at(pack.designLoad).rate,
      ),
    ...rates.map(({ from, to, min, max }) =>
      check(
        { name: `Rate, ${rangeTitle({ from, to }, units)}`, kind: 'rate' },
        { minimum: min, maximum: max },
        'as a secant',
        () => (to - from) / (at(to).deflection - at(from).deflection),
      ),
    ),
    freeCamber !== undefined &&
      check(
        { name: 'Free camber', kind: 'length' },
        lengthRange(freeCamber, specification.freeCamberTolerance),
        'at no load',
        () => at(0).camber,
      ),
    loadedCamber !== undefined &&
      check(
        { name: 'Loaded camber', kind: 'length' },
        lengthRange(loadedCamber, specification.camberTolerance),
        `at the ${checkLoad === undefined ? 'design' : 'check'} load`,
        () => at(checkLoadOf(pack)).camber,
      ),
  ];
  return checks.filter((each) => each !== false);
}

/** One case over the limit fails it. It is met only if design and bump load are given, and every case has a result. */
function worstCaseCheck(
  subject: Subject,
  maximum: number | undefined,
  cases: readonly SolvedCase[],
  valueOf: (result: InstalledResult) => number,
): SpecificationCheck[] {
  if (maximum === undefined) return [];
  const solved = cases.flatMap(({ name, result, assumed }) =>
    result && !assumed ? [{ name, value: valueOf(result) }] : [],
  );
  const worst = greatest(solved, (a, b) => a.value - b.value);
  const found = { ...subject, maximum, value: worst?.value, note: `Worst case: ${worst?.name}` };
  if (worst && worst.value > maximum) return [{ ...found, outcome: 'not-met' }];
  const gap = cases.find(({ assumed }) => assumed) ?? cases.find(({ refusal }) => refusal);
  if (!gap) return [{ ...found, outcome: 'met' }];
  const note = gap.assumed ? `Give the ${gap.name.toLowerCase()} load` : `${gap.name}: ${gap.refusal}`;
  return [{ ...found, outcome: 'not-checked', note }];
}

/** A check for each figure that the specification gives. `cases` are the pack's load cases, as it is installed. */
export function checkSpecification(
  pack: LeafPack,
  cases: readonly SolvedCase[],
  units: DisplayUnits,
): SpecificationCheck[] {
  const { specification = {} } = pack;
  const { allowedStress, allowedEyeForce } = specification;
  return [
    ...designChecks(pack, specification, units),
    ...worstCaseCheck({ name: 'Peak stress', kind: 'stress' }, allowedStress, cases, ({ peakStress }) => peakStress),
    ...(pack.eyeDiameter
      ? worstCaseCheck({ name: 'Eye stress', kind: 'stress' }, allowedStress, cases, (result) =>
          eyeStressOf(pack, result)!,
        )
      : []),
    ...worstCaseCheck({ name: 'Eye force', kind: 'force' }, allowedEyeForce, cases, (result) =>
      Math.max(...eyeForcesOf(result)),
    ),
  ];
}

/** The worst outcome. Undefined when nothing is specified. */
export function overallOutcome(checks: readonly SpecificationCheck[]): Outcome | undefined {
  return (['not-met', 'not-checked', 'met'] as const).find((each) => checks.some(({ outcome }) => outcome === each));
}
