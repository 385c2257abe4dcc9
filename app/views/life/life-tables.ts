import { isProblem } from '#app/fatigue/problem.ts';
import type { BatchComparison, BatchCurve, LifeGroup } from '#app/life/analyse-life.ts';
import { batchTitle, levels, type LifeStudy, type SpecimenLife, specimenTitle } from '#app/life/life-study.ts';
import type { LifeVerdict } from '#app/life/life-verdict.ts';
import type { SnFit, SnMethod } from '#app/life/sn-fit.ts';
import type { WeibullFit } from '#app/life/weibull.ts';
import type { CellValue, Column } from '#app/presentation/table.ts';

export const outcomeNames: Record<LifeVerdict['outcome'], string> = {
  pass: 'Pass',
  fail: 'Fail',
  undecided: 'Undecided',
};
export const snMethodNames: Record<SnMethod, string> = { likelihood: 'Likelihood', 'least-squares': 'Least squares' };

export const batchColumn: Column<{ batch: string }> = { title: 'Batch', value: ({ batch }) => batchTitle(batch) };

export const figure = <Row>(title: string, value: (row: Row) => CellValue, hint?: string): Column<Row> => ({
  title,
  kind: 'number',
  digits: 3,
  value,
  hint,
});

export function levelColumn({ level: measure }: LifeStudy): Column<{ level: number | null }> {
  const { title, kind } = levels[measure];
  return {
    title: measure === 'stress' ? 'Stress ±' : title,
    kind,
    plain: true,
    digits: 4,
    value: ({ level }) => level,
  };
}

export const verdictColumn: Column<LifeGroup> = {
  title: 'Verdict',
  value: ({ verdict }) => verdict && outcomeNames[verdict.outcome],
};

export const specimenColumns: Column<SpecimenLife>[] = [
  { title: 'Specimen', value: specimenTitle },
  { title: 'Batch', value: ({ batch }) => batch },
  { ...levels.stress, plain: true, value: ({ stress }) => stress },
  { ...levels.stroke, plain: true, value: ({ stroke }) => stroke },
  { title: 'Cycles', kind: 'number', plain: true, value: ({ cycles }) => cycles },
  { title: 'Outcome', value: ({ runout }) => (runout ? 'Run-out' : 'Failed') },
  { title: 'Fracture', value: ({ fracture }) => fracture },
];

export function weibullColumns(study: LifeStudy): Column<LifeGroup>[] {
  const fitted = (title: string, value: (fit: WeibullFit) => number, hint: string): Column<LifeGroup> => ({
    ...figure(title, ({ weibull }) => (isProblem(weibull) ? null : value(weibull)), hint),
    estimate: true,
  });
  return [
    batchColumn,
    levelColumn(study),
    figure('Failed', ({ failures }) => failures.length),
    figure('Run-outs', ({ runouts }) => runouts.length),
    fitted('Shape', ({ shape }) => shape, 'The higher it is, the less the lives scatter'),
    fitted('Scale', ({ scale }) => scale, 'The life by which 63.2 % have failed'),
    fitted('B10', ({ b10 }) => b10, 'The life by which 10 % have failed'),
    { ...figure('B10 from', ({ b10Bounds }) => b10Bounds?.[0], 'The lower confidence bound'), estimate: true },
    { ...figure('B10 to', ({ b10Bounds }) => b10Bounds?.[1], 'The upper confidence bound'), estimate: true },
    ...(study.requiredCycles ? [verdictColumn] : []),
  ];
}

export function snColumns(study: LifeStudy): Column<BatchCurve>[] {
  const fitted = (title: string, value: (fit: SnFit) => CellValue, hint?: string): Column<BatchCurve> =>
    figure(title, ({ fit }) => (isProblem(fit) ? null : value(fit)), hint);
  const atMillion = fitted('At 10⁶ cycles ±', (fit) => fit.levelAtMillionCycles, 'The level with that median life');
  return [
    batchColumn,
    { title: 'Method', value: ({ fit }) => (isProblem(fit) ? 'No fit' : snMethodNames[fit.method]) },
    figure('Failed', ({ points }) => points.filter(({ runout }) => !runout).length),
    figure('Run-outs', ({ points }) => points.filter(({ runout }) => runout).length),
    fitted('Slope', ({ slope }) => slope),
    { ...atMillion, kind: levels[study.level].kind, digits: 4 },
    {
      ...atMillion,
      title: 'Design ±',
      kind: levels[study.level].kind,
      digits: 4,
      hint: 'The level of the design line at 10⁶ cycles',
      value: ({ design }) => design?.levelAtMillionCycles,
    },
    fitted('Scatter', ({ logLifeDeviation }) => logLifeDeviation, 'The standard deviation of log₁₀ life'),
  ];
}

export function comparisonColumns(study: LifeStudy): Column<BatchComparison>[] {
  return [
    batchColumn,
    levelColumn(study),
    figure(
      'Life ratio',
      ({ ratio }) => ratio,
      "Over the reference's: of the Weibull scales, or without fits, of the lives",
    ),
    figure('From', ({ bounds }) => bounds?.[0], 'The lower confidence bound'),
    figure('To', ({ bounds }) => bounds?.[1], 'The upper confidence bound'),
    figure('B10 ratio', ({ b10 }) => b10?.ratio),
    figure('B10 from', ({ b10 }) => b10?.bounds[0]),
    figure('B10 to', ({ b10 }) => b10?.bounds[1]),
    { title: 'Finding', value: ({ finding }) => finding },
  ];
}
