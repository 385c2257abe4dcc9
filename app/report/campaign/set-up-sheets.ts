import type { Design } from '#app/report/design-report.ts';
import { table, text, type Block, type Sheet } from '#app/report/document.ts';
import { inTwoColumns, materialBlocks } from '#app/report/spring-blocks.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { baselineColumn, layoutColumns, runColumns } from '#app/views/summary/set-up.ts';
import type { TestSubject } from './subject.ts';
import { cutBlocks } from './trace-blocks.ts';

export const setUpTitle = (design: Design | undefined): string => (design ? 'Spring and runs' : 'Runs');

export function designBlocks(design: Design | undefined): Block[] {
  if (!design) return [];
  return [...inTwoColumns('Design', design.inputs), ...design.tables.slice(0, 1).flatMap((leaves) => table(leaves))];
}

export function runListBlocks(
  { test, analysis }: Pick<TestSubject, 'test' | 'analysis'>,
  title?: string,
  columns = runColumns,
): Block[] {
  const notes = [test.conditions.notes, ...test.runs.map(({ name, notes }) => notes && `${name}: ${notes}`)];
  return [
    ...table({ title, columns, rows: analysis.runs }),
    ...cutBlocks(analysis),
    ...text(notes, { title: 'Notes' }),
  ];
}

/** The spring as it was tested, its gauges and its runs. */
export function setUpSheets({ test, analysis }: TestSubject, design: Design | undefined, units: DisplayUnits): Sheet[] {
  return [
    {
      title: setUpTitle(design),
      section: 'spring',
      layout: 'form',
      blocks: [
        ...designBlocks(design),
        ...materialBlocks(test.material, units),
        ...runListBlocks({ test, analysis }, design && 'Runs', [...runColumns, baselineColumn]),
      ],
    },
    {
      title: 'Gauges',
      section: 'spring',
      layout: 'table',
      blocks: table({ columns: layoutColumns, rows: test.gauges }),
    },
  ];
}
