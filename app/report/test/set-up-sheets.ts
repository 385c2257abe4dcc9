import { sentence } from '#app/analysis/present/sentence.ts';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { readsGauges, runKindNames } from '#app/analysis/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Column } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Design } from '../design-report.ts';
import { table, text, type Sheet } from '../document.ts';
import { inTwoColumns, materialBlocks } from '../spring-blocks.ts';
import type { TestSubject } from './subject.ts';

const gaugeColumns: Column<Gauge>[] = [
  { title: 'Gauge', value: ({ name }) => name },
  { title: 'Leaf', kind: 'number', value: ({ leaf }) => leaf },
  { title: 'Side', value: ({ side }) => sentence(side) },
  { title: 'From the centre bolt', kind: 'length', plain: true, value: ({ position }) => position },
  { title: 'Face', value: ({ face }) => sentence(face) },
  { title: 'Direction', kind: 'angle', plain: true, value: ({ direction }) => direction },
  { title: 'Angle round the hole', kind: 'angle', plain: true, value: ({ holeAngle }) => holeAngle },
  { title: 'Rosette', value: ({ rosette }) => rosette },
];

const runColumns: Column<RunAnalysis>[] = [
  { title: 'Run', value: ({ name }) => name },
  { title: 'Kind', value: ({ kind }) => runKindNames[kind] },
  { title: 'Duration', kind: 'time', value: ({ duration }) => duration },
  { title: 'Sample rate', kind: 'frequency', plain: true, value: ({ sampleRate }) => sampleRate },
  { title: 'Distance', kind: 'distance', plain: true, value: ({ distance }) => distance },
  { title: 'Zero and baseline', value: ({ kind, baseline }) => (readsGauges(kind) ? baseline : null) },
];

/** The spring as it was tested, its gauges and its runs. */
export function setUpSheets({ test, analysis }: TestSubject, design: Design, units: DisplayUnits): Sheet[] {
  const notes = [test.conditions.notes, ...test.runs.map(({ name, notes }) => notes && `${name}: ${notes}`)];
  return [
    {
      title: 'Spring and runs',
      section: 'spring',
      layout: 'form',
      blocks: [
        ...inTwoColumns('Design', design.inputs),
        ...design.tables.slice(0, 1).flatMap((leaves) => table(leaves)),
        ...materialBlocks(test.material, units),
        ...table({ title: 'Runs', columns: runColumns, rows: analysis.runs }),
        ...text(notes, { title: 'Notes' }),
      ],
    },
    {
      title: 'Gauges',
      section: 'spring',
      layout: 'table',
      blocks: table({ columns: gaugeColumns, rows: test.gauges }),
    },
  ];
}
