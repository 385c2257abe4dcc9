import { groups as groupBy, sort } from 'd3-array';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { type Bounds, oneSided } from './bounds.ts';
import { calibratedBounds } from './calibrated-bounds.ts';
import { designLife, designLine, type DesignLine, USUAL_SURVIVAL } from './design-line.ts';
import { type FatigueLimit, fitFatigueLimit, nextLevel } from './fatigue-limit.ts';
import { lifeRatio, type LifeRatio } from './life-ratio.ts';
import { type LifeStudy, nominalLevel, type SpecimenLife, usualPlan } from './life-study.ts';
import { judgeLives, type LifeVerdict } from './life-verdict.ts';
import { fitSnCurve, type SnFit, snLife, type SnPoint } from './sn-fit.ts';
import { flattenedSlope, snCautions } from './sn-warnings.ts';
import { type Demonstration, planTest, type TestPlan } from './test-plan.ts';
import { fitWeibayes, type WeibayesFit } from './weibayes.ts';
import { rankFailures, weibullLine, type WeibullLinePoint, type WeibullPoint } from './weibull-plot.ts';
import { fitWeibull, type Lives, type WeibullFit } from './weibull.ts';

/** The specimens of one batch at one level. Lives at different levels are never pooled in one Weibull fit. */
export interface LifeGroup extends Lives {
  batch: string;
  /** SI; null when it was not given. */
  level: number | null;
  weibull: WeibullFit | Problem;
  /** Calibrated; null without a fit. */
  b10Bounds: Bounds | null;
  /** Null unless the study gives a shape. */
  weibayes: WeibayesFit | null;
  points: WeibullPoint[];
  /** Empty without a fit. */
  line: WeibullLinePoint[];
  /** Null when no life is required of this group. */
  verdict: LifeVerdict | null;
}

export interface BatchCurve {
  batch: string;
  points: SnPoint[];
  fit: SnFit | Problem;
  /** Null without a fit. */
  design: DesignLine | null;
  /** The ends of the median and design lines. Empty without a fit. */
  lines: { kind: 'median' | 'design'; ends: { level: number; cycles: number }[] }[];
  /** Says that run-outs at a fatigue limit have tilted the fit. */
  flattened?: string;
  cautions: string[];
}

export interface BatchLimit {
  batch: string;
  /** In the order tested. */
  points: SnPoint[];
  fit: FatigueLimit | Problem;
  nextLevel: number | null;
}

export interface BatchComparison extends LifeRatio {
  batch: string;
  reference: string;
  level: number | null;
}

/** Everything that the screen and the report show of a study, plot points included. */
export interface LifeAnalysis {
  study: LifeStudy;
  groups: LifeGroup[];
  curves: BatchCurve[];
  limits: BatchLimit[];
  comparisons: BatchComparison[];
  /** Null when no life is required. */
  plan: TestPlan | Problem | null;
  /** Cautions on reading the figures. */
  notes: string[];
}

function analyseGroup(batch: string, specimens: readonly SpecimenLife[], study: LifeStudy): LifeGroup {
  const { requiredCycles, requiredAtLevel, criterion } = study;
  const level = specimens[0]![study.level];
  const cyclesOf = (runout: boolean): number[] =>
    sort(specimens.flatMap((specimen) => (specimen.runout === runout ? specimen.cycles! : [])));
  const lives = { failures: cyclesOf(false), runouts: cyclesOf(true) };
  const weibull = fitWeibull(lives, study.confidence);
  const weibayes = study.shape ? fitWeibayes(lives, study.shape, (study.plan ?? usualPlan).confidence) : null;
  const applies = requiredAtLevel === undefined || nominalLevel(requiredAtLevel) === nominalLevel(level);
  return {
    batch,
    level: level ?? null,
    ...lives,
    weibull,
    b10Bounds: isProblem(weibull) ? null : calibratedBounds(lives, weibull, 0.1),
    weibayes,
    points: rankFailures(lives),
    line: isProblem(weibull) ? [] : weibullLine(lives, weibull),
    verdict: requiredCycles && applies ? judgeLives(lives, { weibull, weibayes }, requiredCycles, criterion) : null,
  };
}

function fitBatch(batch: string, groups: readonly LifeGroup[], { method, confidence }: LifeStudy): BatchCurve {
  const points = groups.flatMap(({ level, failures, runouts }) =>
    level === null
      ? []
      : [...failures, ...runouts].map((cycles, index) => ({ level, cycles, runout: index >= failures.length })),
  );
  const fit = fitSnCurve(points, method);
  if (isProblem(fit)) return { batch, points, fit, design: null, lines: [], cautions: [] };
  const design = designLine(points, fit, { survival: USUAL_SURVIVAL, confidence: oneSided(confidence) });
  const ends = [fit.highestLevel, fit.lowestLevel];
  const lines: BatchCurve['lines'] = [
    { kind: 'median', ends: ends.map((level) => ({ level, cycles: snLife(fit, level, 0.5) })) },
    { kind: 'design', ends: ends.map((level) => ({ level, cycles: designLife(fit, design, level) })) },
  ];
  return { batch, points, fit, design, lines, flattened: flattenedSlope(points, fit), cautions: snCautions(fit) };
}

function findLimit(batch: string, study: LifeStudy): BatchLimit {
  const { limitMethod = 'likelihood' } = study;
  const points = study.specimens.flatMap((specimen) => {
    const { [study.level]: level, cycles, runout } = specimen;
    return specimen.batch === batch && level && cycles ? { level, cycles, runout } : [];
  });
  return { batch, points, fit: fitFatigueLimit(points, limitMethod), nextLevel: nextLevel(points, limitMethod) };
}

/** What the study's test plan is to show. Undefined when no life is required. */
export function demonstrationOf({
  requiredCycles: life,
  shape,
  plan = usualPlan,
}: LifeStudy): Demonstration | undefined {
  return life === undefined ? undefined : { ...plan, life, shape };
}

function compareBatches(groups: readonly LifeGroup[], wanted: string | undefined): BatchComparison[] {
  const reference = (groups.find(({ batch }) => batch === wanted) ?? groups[0])?.batch ?? '';
  const levelOf = ({ level }: LifeGroup): number | null => nominalLevel(level ?? undefined);
  const unmatched = { ratio: null, bounds: null, b10: null, finding: 'The reference was not tested at this level' };
  return groups
    .filter(({ batch }) => batch !== reference)
    .map((group) => {
      const match = groups.find((other) => other.batch === reference && levelOf(other) === levelOf(group));
      return { batch: group.batch, reference, level: group.level, ...(match ? lifeRatio(group, match) : unmatched) };
    });
}

function notesOn(study: LifeStudy, groups: readonly LifeGroup[]): string[] {
  const withoutLevel = study.specimens.filter((specimen) => specimen[study.level] === undefined).length;
  const withoutCycles = study.specimens.filter(({ cycles }) => cycles === undefined).length;
  return [
    withoutCycles > 0 && `Specimens without cycles are left out: ${withoutCycles}.`,
    study.criterion === 'b10' &&
      groups.some(({ verdict, b10Bounds }) => verdict?.outcome === 'pass' && b10Bounds![0] < study.requiredCycles!) &&
      'A B10 that passes has its lower bound under the required life, so the Pass is a best estimate and no proof.',
    groups.some(({ weibayes }) => weibayes?.isShapeTooHigh) &&
      'Some lives scatter more than the typed Weibull shape allows, so Weibayes and the test plan may overstate their life. Use a lower shape.',
    withoutLevel > 0 &&
      groups.some(({ level }) => level !== null) &&
      `Specimens without a ${study.level} are left out of the S-N fit: ${withoutLevel}.`,
    study.requiredCycles !== undefined &&
      groups.every(({ verdict }) => verdict === null) &&
      'There is no verdict: no specimen was tested at the level of the required life.',
  ].filter((note) => note !== false);
}

export function analyseLife(study: LifeStudy): LifeAnalysis {
  const batches = groupBy(
    study.specimens.filter(({ cycles }) => cycles !== undefined),
    ({ batch }) => batch,
    (specimen) => nominalLevel(specimen[study.level]),
  ).map(([batch, byLevel]) => ({
    batch,
    groups: sort(byLevel, ([level]) => -(level ?? 0)).map(([, specimens]) => analyseGroup(batch, specimens, study)),
  }));
  const groups = batches.flatMap((batch) => batch.groups);
  const curves = batches.map(({ batch, groups }) => fitBatch(batch, groups, study));
  const comparisons = compareBatches(groups, study.referenceBatch);
  const limits = batches.map(({ batch }) => findLimit(batch, study));
  const goal = demonstrationOf(study);
  return {
    study,
    groups,
    curves,
    limits,
    comparisons,
    plan: goal ? planTest(goal) : null,
    notes: notesOn(study, groups),
  };
}
