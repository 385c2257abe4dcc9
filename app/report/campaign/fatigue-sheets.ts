import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { solved } from '#app/fatigue/problem.ts';
import { type Block, figureRow, figures, plots, type Sheet, table, text } from '#app/report/document.ts';
import { inTwoColumns } from '#app/report/spring-blocks.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import {
  cumulativeSpectrumPlot,
  damageByRangePlot,
  haighPlot,
  levelCrossingPlot,
  matrixPlot,
} from '#app/views/fatigue/cycle-plots.ts';
import { describeCurveInUse, describeFatigueSettings } from '#app/views/fatigue/describe-settings.ts';
import { describeMix, dutyPlot, dutyTable, rigTestFigures, rigTestTable } from '#app/views/fatigue/duty-cycle.ts';
import { type GaugeInRun, governingPlace, inEachRun } from '#app/views/fatigue/governing.ts';
import { allLivesTable, worstLivesTable } from '#app/views/fatigue/life-tables.ts';
import {
  blockTable,
  describeDrive,
  describeProgramme,
  driveChannelTable,
  driveFigures,
  keptDamagePlot,
  keptDamageTable,
  programmeFigures,
  programmePlot,
} from '#app/views/fatigue/rig-programmes.ts';
import { describeStrainLife, secondOpinion, strainLoopPlot, strainTable } from '#app/views/fatigue/strain-life.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';

function dutyCycleSheets(fatigue: FatigueAssessment, units: DisplayUnits): Sheet[] {
  const [duty, rigTest] = [solved(fatigue.dutyCycle), solved(fatigue.bench)];
  if (!duty) return [];
  return [
    {
      title: 'Duty cycle',
      subtitle: `${describeMix(duty, units)} The shaded gauge has the shortest life.`,
      section: 'fatigue',
      layout: 'table',
      blocks: [...table({ ...dutyTable(duty), title: undefined }), ...plots([dutyPlot(duty, rigTest)])],
    },
    {
      title: 'Rig test of equal damage',
      section: 'fatigue',
      layout: 'table',
      blocks: rigTest ? [...figureRow(rigTestFigures(rigTest)), ...table(rigTestTable(rigTest))] : [],
    },
  ];
}

function programmeSheets(fatigue: FatigueAssessment, units: DisplayUnits): Sheet[] {
  const [programme, drive] = [solved(fatigue.programme), solved(fatigue.drive)];
  const sheet = { section: 'fatigue', layout: 'form' } as const;
  const curve = `S-N curve: ${describeCurveInUse(fatigue.settings, units)}.`;
  return [
    {
      ...sheet,
      title: 'Block programme',
      blocks: programme
        ? [
            ...inTwoColumns('The programme', programmeFigures(programme)),
            ...text([describeProgramme(programme, units), curve]),
            ...text(programme.warnings, { tone: 'warning' }),
            ...table(blockTable(programme)),
            ...plots([programmePlot(programme), keptDamagePlot(programme)]),
            ...table(keptDamageTable(programme)),
          ]
        : [],
    },
    {
      ...sheet,
      title: 'Peak-valley drive',
      blocks: drive
        ? [
            ...inTwoColumns('The drive', driveFigures(drive)),
            ...text([describeDrive(drive, units), curve]),
            ...text(drive.warnings, { tone: 'warning' }),
            ...table(driveChannelTable(drive)),
            ...plots([keptDamagePlot(drive)]),
            ...table(keptDamageTable(drive)),
          ]
        : [],
    },
  ];
}

function strainSheets({ analysis, units }: ViewContext, { run, gauge }: GaugeInRun): Sheet[] {
  const { fatigue } = analysis;
  if (!fatigue?.settings.strainLife) return [];
  const blocks = [
    ...figures({ title: 'A second opinion', figures: secondOpinion(run, fatigue) }),
    ...text([describeStrainLife(fatigue.settings.strainLife, units), `The loops are those of ${run.name}.`]),
    ...text(fatigue.strainLife?.warnings ?? [], { tone: 'warning' }),
    ...plots([strainLoopPlot(gauge, analysis)]),
    ...runsOfKind(analysis, 'dynamic').flatMap((each) => table(strainTable(each, fatigue))),
  ];
  return [{ title: 'Strain-life', section: 'fatigue', layout: 'form', blocks }];
}

export function lifeBasisBlocks({ analysis: { fatigue }, units }: ViewContext): Block[] {
  const basis = fatigue
    ? describeFatigueSettings(fatigue.settings, units)
    : [{ label: 'S-N curve', text: 'None, so cycles are counted but no damage is summed' }];
  return figures({
    title: 'What the lives rest on',
    figures: basis.map(({ label, text }) => ({ label, value: text })),
  });
}

export function fatigueSheets(context: ViewContext): Sheet[] {
  const { analysis, units } = context;
  const place = governingPlace(analysis);
  if (!place) return [];
  const { run, gauge } = place;
  const { fatigue } = analysis;
  const hasDamage = fatigue && gauge.damage !== null;
  return [
    {
      title: 'Fatigue',
      section: 'fatigue',
      layout: 'form',
      blocks: [
        ...lifeBasisBlocks(context),
        ...(fatigue ? table(worstLivesTable(fatigue)) : []),
        ...plots([
          cumulativeSpectrumPlot(gauge.name, inEachRun(runsOfKind(analysis, 'dynamic'), gauge.name)),
          levelCrossingPlot(gauge, run),
          ...(hasDamage ? [haighPlot(gauge, run, fatigue.settings), damageByRangePlot(gauge, run)] : []),
        ]),
      ],
    },
    ...(fatigue ? [...dutyCycleSheets(fatigue, units), ...programmeSheets(fatigue, units)] : []),
    ...strainSheets(context, place),
    {
      title: 'Damage and life',
      subtitle: 'Every gauge in every run, as if that run alone were repeated. The worst of each run is shaded.',
      section: 'fatigue',
      layout: 'table',
      blocks: fatigue ? table({ ...allLivesTable(fatigue), title: undefined }) : [],
    },
    {
      title: 'Rainflow matrix',
      subtitle: 'Damage is summed from the exact cycles, not from these classes.',
      section: 'fatigue',
      layout: 'table',
      blocks: gauge.cycles > 0 ? [{ type: 'matrix', plot: matrixPlot(gauge, run) }] : [],
    },
  ];
}
