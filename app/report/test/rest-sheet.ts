import { restGaugeColumns } from '#app/analysis/present/run-tables.ts';
import type { RestRun } from '#app/analysis/result.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { table, type Sheet } from '../document.ts';
import { otherGaugeBlocks, runSubtitle } from './gauge-blocks.ts';
import { alongLeafBlocks } from './map-blocks.ts';
import type { TestSubject } from './subject.ts';

export function restSheet(subject: TestSubject, run: RestRun, units: DisplayUnits): Sheet {
  return {
    title: run.name,
    subtitle: runSubtitle(run),
    section: 'static',
    layout: 'table',
    blocks: [
      ...table({ columns: restGaugeColumns, rows: run.gauges }),
      ...otherGaugeBlocks(run),
      ...alongLeafBlocks(subject, run, units),
    ],
  };
}
