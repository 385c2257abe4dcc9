import type { RunAnalysis, RunOfKind } from '#app/analysis/result.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { readsGauges, type RunKind } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Figure, FigureGroup, Table } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { dynamicView } from './dynamic-run.ts';
import { restView } from './rest-run.ts';
import { staticView } from './static-run.ts';
import { ringDownView, sineView } from './vibration.ts';

export interface ViewContext {
  test: Test;
  analysis: JudgedTest;
  units: DisplayUnits;
}

/** What is shown of one run. The screen, the report and the command line only lay it out. */
export interface RunView {
  /** The few that sum up the run. */
  figures: Figure[];
  /** A row for each gauge, or each step. */
  table?: Table;
  /** What follows the main table. One without rows is not shown. */
  details: (Table | FigureGroup)[];
  /** For print, in groups that belong side by side. */
  plots(): (Plot | undefined)[][];
}

const views: { [K in RunKind]: (run: RunOfKind<K>, context: ViewContext) => RunView } = {
  dynamic: dynamicView,
  static: staticView,
  rest: restView,
  'ring-down': ringDownView,
  sine: sineView,
};

export function runView<K extends RunKind>(run: RunOfKind<K> & { kind: K }, context: ViewContext): RunView {
  return views[run.kind](run, context);
}

/** What a reader needs in order to read a run's figures. */
export function runConditions({ kind, baseline, processing }: RunAnalysis): string[] {
  return [...(readsGauges(kind) ? [baseline] : []), ...processing];
}
