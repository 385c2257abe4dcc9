import { modulusOf } from '#app/analysis/channels/channel-plan.ts';
import { outcomeNames } from '#app/analysis/present/run-figures.ts';
import type { LimitCheck, StressRun, TestAnalysis, Verdict } from '#app/analysis/result.ts';
import {
  describeCurve,
  meanStressRuleNames,
  minerRuleNames,
  residueRuleNames,
} from '#app/fatigue/describe-settings.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import { damageCell, lifeFigures } from '#app/fatigue/views/life-tables.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import {
  figures,
  table,
  text,
  type Block,
  type FigureGroup,
  type ReportFigure,
  type Sheet,
  type Tone,
} from '../document.ts';
import { springFigures } from '../spring-blocks.ts';
import { firstWarnings } from '../traceability.ts';
import { stressMapPicture } from './map-blocks.ts';
import type { TestSubject } from './subject.ts';
import { vibrationFigures } from './vibration-sheet.ts';

const verdicts: Record<Verdict['outcome'], { tone: Tone; meaning: string }> = {
  pass: { tone: 'good', meaning: 'every limit is met' },
  fail: { tone: 'danger', meaning: 'a limit is not met' },
  incomplete: { tone: 'warning', meaning: 'a limit, run or gauge could not be judged' },
  'no-limits': { tone: 'neutral', meaning: 'there is no verdict' },
};

function conditionFigures({ test, analysis }: TestSubject): ReportFigure[] {
  const { date, operator, rig, temperature } = test.conditions;
  return [
    { label: 'Date', value: date },
    { label: 'Operator', value: operator },
    { label: 'Vehicle or bench', value: rig },
    { label: 'Temperature', kind: 'temperature', plain: true, value: temperature },
    { label: 'Gauges', kind: 'number', value: test.gauges.length },
    { label: 'Runs', kind: 'number', value: test.runs.length },
    {
      label: 'Modulus',
      name: 'Modulus',
      kind: 'modulus',
      plain: true,
      value: analysis.peak ? modulusOf(test) : undefined,
    },
  ];
}

function stressGroup({ peak, runs }: TestAnalysis): FigureGroup {
  const stress = runs.find(({ name }) => name === peak?.run)?.hasBaseline ? 'Total stress' : 'Stress without baseline';
  const found: Figure[] = [
    { label: 'Gauge', value: peak?.gauge },
    { label: 'Run', value: peak?.run },
    { label: stress, kind: 'stress', value: peak?.stress },
  ];
  return { title: 'Highest stress', figures: found };
}

/** The duty cycle's worst gauge, or without one, that of the run that does most damage in a pass. */
function lifeGroup({ fatigue }: TestAnalysis): FigureGroup {
  const duty = fatigue?.dutyCycle && !isProblem(fatigue.dutyCycle) ? fatigue.dutyCycle : undefined;
  const worst = duty?.worst ?? fatigue?.worst;
  if (!worst) return { title: 'Fatigue', figures: [] };
  const basis: Figure = duty
    ? { label: 'Over', value: 'The duty cycle' }
    : { label: 'Run', value: fatigue!.worst!.run };
  const damage: Figure[] =
    duty && !worst.staticFailure ? [] : [{ label: 'Damage in one pass', kind: 'number', value: damageCell(worst) }];
  return {
    title: 'Fatigue',
    figures: [{ label: 'Worst gauge', value: worst.name }, basis, ...damage, ...lifeFigures(worst)],
  };
}

function lifeBasis({ fatigue }: TestAnalysis, units: DisplayUnits): Block[] {
  if (!fatigue?.worst) return [];
  const { curve, miner, meanStress, residue } = fatigue.settings;
  const rules = `Miner: ${minerRuleNames[miner]}. Mean stress: ${meanStressRuleNames[meanStress]}. Residue: ${residueRuleNames[residue]}`;
  return text([`S-N curve: ${[curve.name, describeCurve(curve, units)].filter(Boolean).join(', ')}. ${rules}.`]);
}

function checksTable(checks: readonly LimitCheck[], units: DisplayUnits): Block[] {
  return table({
    rows: checks,
    tone: ({ passed }) => (passed === null ? 'warning' : passed ? undefined : 'danger'),
    columns: [
      { title: 'Check', value: ({ label, kind, bound }) => `${units.heading(label, kind)}, ${bound}` },
      { title: 'Limit', kind: 'number', plain: true, digits: 5, value: ({ limit, kind }) => units.fromSi(limit, kind) },
      { title: 'Result', kind: 'number', value: ({ value, kind }) => units.fromSi(value ?? NaN, kind) },
      {
        title: 'Outcome',
        value: ({ passed }) => (passed === null ? 'Not judged' : outcomeNames[passed ? 'pass' : 'fail']),
      },
      { title: 'Where', value: ({ detail }) => detail },
    ],
  });
}

export function summarySheet(subject: TestSubject, warnings: readonly string[], units: DisplayUnits): Sheet {
  const { test, analysis } = subject;
  const { outcome, checks } = analysis.verdict;
  const specimen = [
    { label: 'Specimen', value: test.specimen?.name },
    { label: 'Batch', value: test.specimen?.batch },
    { label: 'Treatment', value: test.specimen?.treatment },
  ];
  const peakRun = analysis.runs.find((run): run is StressRun => run.name === analysis.peak?.run);
  const isGenerated = analysis.runs.some(({ source }) => source.kind === 'generated');
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...text([isGenerated && 'This report holds generated data, which is not a measurement.'], { tone: 'warning' }),
      ...figures(
        { title: 'Spring and specimen', figures: [...springFigures(test.spring, test.material), ...specimen] },
        { title: 'Conditions', figures: conditionFigures(subject) },
      ),
      ...(peakRun ? stressMapPicture(subject, peakRun, units) : vibrationFigures(analysis, units)),
      ...figures(stressGroup(analysis), lifeGroup(analysis)),
      ...lifeBasis(analysis, units),
      { type: 'banner', tone: verdicts[outcome].tone, text: `${outcomeNames[outcome]}: ${verdicts[outcome].meaning}` },
      ...checksTable(checks, units),
      ...firstWarnings(warnings),
      { type: 'signatures' },
    ],
  };
}
