import { specimenName, type Test } from '#app/campaign/test.ts';
import { textWidth } from '#app/drawing/scene/scene.ts';
import { given } from '#app/presentation/table.ts';
import { type Block, figures, plots, type Sheet, table, text } from '#app/report/document.ts';
import { inTwoColumns } from '#app/report/spring-blocks.ts';
import type { Occasion } from '#app/report/traceability.ts';
import { counted } from '#app/text/words.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import { comparedRuns } from '#app/views/compare/compared-runs.ts';
import { byGaugeOverlay, comparedStresses } from '#app/views/compare/stresses.ts';
import { envelopePlot } from '#app/views/runs/dynamic-run.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { ringDownTable, sweepPlots } from '#app/views/runs/vibration.ts';
import { describeBasis, holdsGeneratedData } from '#app/views/summary/basis.ts';
import { describeRigFailure, headlineGroups } from '#app/views/summary/headline.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { conditionFigures } from '#app/views/summary/set-up.ts';
import { doubtsByCause } from '#app/views/verdict/causes.ts';
import { checkTable, outcomeView } from '#app/views/verdict/checks.ts';
import { DOUBTS } from './doubt-blocks.ts';
import { peakMap, peakRun } from './map-blocks.ts';
import type { TestSubject } from './subject.ts';

const MOST_RING_DOWNS = 12;
const MOST_CAUSES = 12;
const MOST_HEADLINES = 4;
const CONCLUSION_LINES = 8;
/** Of a line of the cover, as `textWidth` measures it. */
const LINE_WIDTH = 680;

function vibrationBlocks({ analysis, units }: ViewContext): Block[] {
  return [
    ...table(ringDownTable(runsOfKind(analysis, 'ring-down').slice(0, MOST_RING_DOWNS))),
    ...plots(sweepPlots(runsOfKind(analysis, 'sine'), units)),
  ];
}

/** The stress map. Without a spring or positions it is a chart by gauge, and without gauges the vibration results. */
function pictureBlocks(context: ViewContext): Block[] {
  const { test, analysis, units } = context;
  const run = peakRun(analysis);
  if (!run) return vibrationBlocks(context);
  const scene = peakMap(context);
  if (scene)
    return [{ type: 'picture', title: `Stress map: ${run.name}`, description: `Stress map of ${run.name}`, scene }];
  const alone = comparedRuns([{ testId: test.id, runId: run.id }], [context]);
  const plot =
    run.kind === 'dynamic' ? envelopePlot(run) : byGaugeOverlay(comparedStresses(alone, 'peak', undefined, units));
  return plots([{ ...plot, title: `${plot.title}: ${run.name}` }], { large: true });
}

function subjectBlocks({ test, analysis }: ViewContext): Block[] {
  const { spring, specimen, material } = test;
  const part = [
    ...(spring ? springFigures(spring, material) : []),
    { label: 'Specimen', value: specimenName(test) },
    { label: 'Batch', value: specimen?.batch },
    { label: 'Treatment', value: specimen?.treatment },
    { label: 'Test method', value: test.conditions.method },
  ];
  const conditions = conditionFigures(test, analysis);
  if (!spring) return inTwoColumns('Conditions', given([...part, ...conditions]));
  return figures({ title: 'Spring and specimen', figures: part }, { title: 'Conditions', figures: conditions });
}

function verdictBlocks({ test, analysis, units }: ViewContext): Block[] {
  const { verdict } = analysis;
  const { title, tone, meaning } = outcomeView(verdict);
  const failure = describeRigFailure(analysis);
  return [
    { type: 'banner', tone, text: `${title}. ${meaning}` },
    ...(failure ? [{ type: 'banner', tone: 'danger', text: failure } as const] : []),
    ...table({ ...checkTable(verdict, units), title: undefined }),
    ...text([describeBasis(test, analysis, units)]),
  ];
}

function causeBlocks({ analysis }: ViewContext): Block[] {
  const { doubts, notes } = analysis.verdict;
  const causes = doubtsByCause(doubts);
  const shown = causes.length > MOST_CAUSES ? causes.slice(0, MOST_CAUSES - 1) : causes;
  const [more, warnings] = [causes.length - shown.length, notes.length + warningsOf(analysis).length];
  const accepted = doubts.filter(({ isAccepted }) => isAccepted).length;
  const counts = [
    doubts.length > accepted && counted(doubts.length - accepted, 'open doubt'),
    accepted > 0 && counted(accepted, 'accepted doubt'),
  ].filter(Boolean);
  const elsewhere = [
    more > 0 && `${more} more causes.`,
    counts.length > 0 && `In full under “${DOUBTS}”: ${counts.join(' and ')}.`,
    warnings > 0 && `Under “Traceability”: ${counted(warnings, 'warning')}.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (causes.length === 0) return text([elsewhere]);
  const lines = shown.map(({ text, isAccepted }) => ({ text, tone: isAccepted ? undefined : ('warning' as const) }));
  return [{ type: 'lines', title: 'Doubts, by cause', lines: [...lines, { text: elsewhere }] }];
}

/** The conclusion, if the cover has room for only its beginning. */
export function longConclusion({ conclusion = '' }: Test): string | undefined {
  return beginningOf(conclusion) === conclusion.trim() ? undefined : conclusion;
}

/** As many words as the cover has lines for. */
function beginningOf(conclusion: string): string {
  let [kept, room] = ['', CONCLUSION_LINES * LINE_WIDTH];
  for (const word of conclusion.trim().match(/\s|\S{1,30}/gu) ?? []) {
    room -= word === '\n' ? room % LINE_WIDTH || LINE_WIDTH : textWidth(word);
    if (room <= 0) break;
    kept += word;
  }
  return kept;
}

function conclusionBlocks({ test }: ViewContext): Block[] {
  const rest = longConclusion(test) ? ' … The whole conclusion follows the cover.' : '';
  return text([beginningOf(test.conclusion ?? '') + rest], { title: 'Conclusion' });
}

function issueBlocks({ issue }: Occasion): Block[] {
  if (!issue || issue.revision === 1) return [];
  return text([`This report replaces revision ${issue.revision - 1}.${issue.reason && ` Reason: ${issue.reason}`}`]);
}

/** One page. Whatever can grow without limit is here in brief, and in full on a later sheet. */
export function summarySheet(context: ViewContext & Pick<TestSubject, 'lifeStudy'>, occasion: Occasion): Sheet {
  const { analysis, lifeStudy } = context;
  const isGenerated = holdsGeneratedData(analysis) || lifeStudy?.specimens.some(({ generated }) => generated);
  return {
    title: 'Summary',
    layout: 'cover',
    blocks: [
      ...issueBlocks(occasion),
      ...text([isGenerated && 'This report holds generated data, which is not a measurement.'], { tone: 'warning' }),
      ...subjectBlocks(context),
      ...verdictBlocks(context),
      ...figures(...headlineGroups(analysis).slice(0, MOST_HEADLINES)),
      ...causeBlocks(context),
      ...conclusionBlocks(context),
      ...pictureBlocks(context),
      { type: 'signatures', preparedBy: occasion.issue?.by },
    ],
  };
}
