import { holeFigures, holeGaugeColumns, rosetteColumns } from '#app/analysis/present/run-tables.ts';
import type { RunAnalysis, StressRun } from '#app/analysis/result.ts';
import { readsGauges, runKindNames } from '#app/analysis/run.ts';
import { figureRow, table, text, type Block } from '../document.ts';

const asSentence = (words: string): string => words.replace(/\.?$/, '.');

/** What a reader needs in order to read a run's figures. */
export function runSubtitle({ kind, baseline, processing, leafAlone, source }: RunAnalysis): string {
  const parts = [
    `${runKindNames[kind]}${leafAlone ? `, leaf ${leafAlone} alone` : ''}`,
    source.kind === 'generated' && 'Generated data',
    readsGauges(kind) && baseline,
    ...processing,
  ];
  return parts.flatMap((part) => (part ? asSentence(part) : [])).join(' ');
}

/** The gauges that a run's main table does not cover: those left out, those round the hole, and rosettes. */
export function otherGaugeBlocks({ leftOut, centreHoles, rosettes }: StressRun): Block[] {
  const absent = leftOut.filter(({ cause }) => cause === 'not-recorded').map(({ name }) => name);
  const reasons = leftOut.filter(({ cause }) => cause !== 'not-recorded').map(({ reason }) => reason);
  return [
    ...text([...reasons, absent.length > 0 && `Not recorded in this run: ${absent.join(', ')}.`]),
    ...centreHoles.flatMap((hole) => [
      ...table({ title: `Centre hole of leaf ${hole.leaf}`, columns: holeGaugeColumns, rows: hole.gauges }),
      ...figureRow(holeFigures(hole)),
    ]),
    ...table({ title: 'Rosettes', columns: rosetteColumns, rows: rosettes }),
  ];
}
