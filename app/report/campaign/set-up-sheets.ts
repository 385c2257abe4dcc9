import type { Design } from '#app/report/design-report.ts';
import { table, text, type Sheet } from '#app/report/document.ts';
import { inTwoColumns, materialBlocks } from '#app/report/spring-blocks.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { layoutColumns, runColumns } from '#app/views/summary/set-up.ts';
import type { TestSubject } from './subject.ts';

/** The spring as it was tested, its gauges and its runs. */
export function setUpSheets({ test, analysis }: TestSubject, design: Design | undefined, units: DisplayUnits): Sheet[] {
  const notes = [test.conditions.notes, ...test.runs.map(({ name, notes }) => notes && `${name}: ${notes}`)];
  return [
    {
      title: design ? 'Spring and runs' : 'Runs',
      section: 'spring',
      layout: 'form',
      blocks: [
        ...inTwoColumns('Design', design?.inputs ?? []),
        ...(design?.tables ?? []).slice(0, 1).flatMap((leaves) => table(leaves)),
        ...materialBlocks(test.material, units),
        ...table({ title: 'Runs', columns: runColumns, rows: analysis.runs }),
        ...text(notes, { title: 'Notes' }),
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
