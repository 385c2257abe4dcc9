import { issueName } from '#app/attachments/issued-report.ts';
import { type Design, designOfSpring } from '#app/report/design-report.ts';
import {
  type Block,
  chapter,
  listing,
  type Listing,
  type Report,
  type Sheet,
  table,
  text,
} from '#app/report/document.ts';
import { specimenLifeBlocks } from '#app/report/life-report.ts';
import { reportNames } from '#app/report/options.ts';
import { type Occasion, traceabilitySheet } from '#app/report/traceability.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { transducerCycleListings } from '#app/views/runs/transducer-cycles.ts';
import { equipmentTable } from '#app/views/summary/equipment.ts';
import { gaugeListing, rainflowListing } from '#app/views/summary/listings.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { methodStatements, sourceTables } from '#app/views/summary/sources.ts';
import { describeFinding } from '#app/views/verdict/doubts.ts';
import { doubtBlocks, DOUBTS } from './doubt-blocks.ts';
import { fatigueSheets } from './fatigue-sheets.ts';
import { historySheet } from './history-sheet.ts';
import { feBlocks } from './map-blocks.ts';
import { runSheets } from './run-sheets.ts';
import { setUpSheets } from './set-up-sheets.ts';
import { resultChapters } from './short-results.ts';
import type { TestSubject } from './subject.ts';
import { longConclusion, summarySheet } from './summary-sheet.ts';
import { TRACES, traceBlocks } from './trace-blocks.ts';

type Content = TestSubject & ViewContext;

const CONCLUSION = 'Conclusion';
const LIVES = 'Lives of the specimens';

const lifeBlocks = ({ lifeStudy, units }: Content): Block[] => (lifeStudy ? specimenLifeBlocks(lifeStudy, units) : []);

const conclusionBlocks = ({ test }: Content): Block[] => text([longConclusion(test)], { title: '' });

function photographBlocks({ photographs }: Content): Block[] {
  return photographs.length > 0 ? [{ type: 'photographs', photographs }] : [];
}

/** One sheet after the cover, whose chapters follow each other without a new page. */
function shortSheets(content: Content, design: Design | undefined, occasion: Occasion): Sheet[] {
  const blocks = [
    ...chapter(CONCLUSION, conclusionBlocks(content)),
    ...resultChapters(content, design),
    ...chapter(TRACES, traceBlocks(content.traces)),
    ...chapter(DOUBTS, doubtBlocks(content)),
    ...chapter(LIVES, lifeBlocks(content)),
    ...chapter('Photographs', photographBlocks(content)),
  ];
  return [summarySheet(content, occasion), { title: 'Results', layout: 'form', blocks }];
}

function fullSheets(content: Content, design: Design | undefined, occasion: Occasion): Sheet[] {
  const dynamic = runsOfKind(content.analysis, 'dynamic');
  return [
    summarySheet(content, occasion),
    { title: 'Contents', layout: 'form', blocks: [{ type: 'contents' }] },
    { title: CONCLUSION, layout: 'form', blocks: conclusionBlocks(content) },
    { title: DOUBTS, layout: 'form', blocks: doubtBlocks(content) },
    ...setUpSheets(content, design, content.units),
    ...runSheets(content),
    { title: TRACES, layout: 'form', blocks: traceBlocks(content.traces) },
    { title: 'Against the FE model', layout: 'form', blocks: feBlocks(content) },
    ...fatigueSheets(content),
    { title: LIVES, layout: 'form', blocks: lifeBlocks(content) },
    { title: 'Photographs', section: 'photographs', layout: 'form', blocks: photographBlocks(content) },
    ...content.histories.map((history) =>
      historySheet(
        dynamic.find(({ id }) => id === history.runId)!,
        history,
      ),
    ),
  ];
}

function listings({ analysis }: Content): Listing[] {
  return [
    ...listing(
      gaugeListing(analysis),
      'Minimum, maximum and mean include the baseline. Damage is for one pass of the run. A gauge that was left out of a run has no row.',
    ),
    ...listing(
      rainflowListing(analysis),
      'One pass of each run. Means include the baseline, and are reversed in sign for a gauge on the compression face. Damage is summed from the exact cycles, not from these classes.',
    ),
    ...transducerCycleListings(analysis).flatMap((each) => listing(each, 'One pass of each run.')),
  ];
}

export function testReport(subject: TestSubject, occasion: Occasion): Report {
  const { test, analysis, length } = subject;
  const { units, issue } = occasion;
  const content = { ...subject, units };
  const design = test.spring && designOfSpring({ ...test, spring: test.spring }, units);
  // The short report always states the fatigue settings beside the lives, and need not say them twice.
  const methods = methodStatements(length === 'short' ? { ...analysis, fatigue: null } : analysis, units);
  const sources = [
    ...table(equipmentTable(test.equipment)),
    ...text([
      test.equipment?.some(({ uncertainty }) => uncertainty) &&
        'Results are compared with their limits as they are, with no allowance for these uncertainties.',
    ]),
    ...sourceTables(analysis).flatMap((each) => table(each)),
    ...text(
      [
        test.conditions.method && `Test method: ${test.conditions.method}`,
        design && `Model: ${design.method}`,
        ...methods,
      ],
      { title: 'Methods' },
    ),
  ];
  return {
    name: reportNames.test,
    subject: test.title,
    reference: issue && issueName(issue),
    sheets: (length === 'short' ? shortSheets : fullSheets)(content, design, occasion),
    traceability: traceabilitySheet(occasion, sources, [
      ...analysis.verdict.notes.map((note) => describeFinding(note, units)),
      ...warningsOf(analysis),
    ]),
    listings: listings(content),
  };
}
