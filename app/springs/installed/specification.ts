import { greatest } from 'd3-array';
import { attempt } from '#app/errors/attempt.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { InstalledResult } from './analyse-installed.ts';
import { InstalledSpring, type InstalledFigures } from './installed-spring.ts';
import { eyeForcesOf, eyeStressOf, type SolvedCase } from './load-cases.ts';
import { mountingNames, type Specification } from './schema.ts';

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

function camberRange({ loadedCamber, camberTolerance }: Specification): Range {
  if (loadedCamber === undefined || !camberTolerance) return {};
  return { minimum: loadedCamber - camberTolerance, maximum: loadedCamber + camberTolerance };
}

/** At the design load, on the mounting that the specification names. */
export function specifiedFigures(pack: LeafPack, load: number, units: DisplayUnits): InstalledFigures {
  const spring = new InstalledSpring(pack, pack.specification?.mounting ?? 'rollers', units);
  return spring.figures(spring.under({ load }));
}

function designChecks(pack: LeafPack, specification: Specification, units: DisplayUnits): SpecificationCheck[] {
  const { rate, loadedCamber, mounting = 'rollers' } = specification;
  const { designLoad } = pack;
  if (rate === undefined && loadedCamber === undefined) return [];
  const { value: figures, refusal } =
    designLoad === undefined
      ? { refusal: 'Give the design load' }
      : attempt(() => specifiedFigures(pack, designLoad, units));
  const check = (subject: Subject, range: Range, value: number | undefined): SpecificationCheck => {
    const { minimum, maximum } = range;
    if (value === undefined || minimum === undefined || maximum === undefined) {
      return { ...subject, ...range, value, outcome: 'not-checked', note: refusal ?? 'Give its tolerance' };
    }
    const outcome = value >= minimum && value <= maximum ? 'met' : 'not-met';
    return { ...subject, ...range, value, outcome, note: `${mountingNames[mounting]}, at the design load` };
  };
  return [
    ...(rate === undefined
      ? []
      : [check({ name: 'Spring rate', kind: 'rate' }, rateRange(specification), figures?.rate)]),
    ...(loadedCamber === undefined
      ? []
      : [check({ name: 'Loaded camber', kind: 'length' }, camberRange(specification), figures?.camber)]),
  ];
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
