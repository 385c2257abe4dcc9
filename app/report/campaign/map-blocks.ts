import type { StressRun } from '#app/analysis/result.ts';
import { drawStressMap } from '#app/drawing/stress-map.ts';
import { plots, table, text, type Block } from '#app/report/document.ts';
import { alongLeafPlots } from '#app/views/runs/along-leaf.ts';
import { feDifferences } from '#app/views/runs/fe-line.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { feLoadIn, stressMapOf } from '#app/views/runs/stress-map.ts';

export function stressMapPicture({ test, analysis, units }: ViewContext, run: StressRun): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data?.gauges.length) return [];
  const scene = drawStressMap(data, { width: 940, height: 500, theme: 'light', units });
  return [{ type: 'picture', title: `Stress map: ${run.name}`, description: `Stress map of ${run.name}`, scene }];
}

/** The plot under the stress map, as a native chart for each leaf. */
export function alongLeafBlocks({ test, analysis, units }: ViewContext, run: StressRun): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data) return [];
  const charts = alongLeafPlots(data);
  return [...plots(charts), ...text([charts.length > 0 && data.model && `Model: ${[data.model.label, data.reference?.label].filter(Boolean).join('. ')}.`])];
}

/** In a static run where there is one, since only there is the load measured. */
export function feBlocks({ test, analysis, units }: ViewContext): Block[] {
  const run =
    runsOfKind(analysis, 'static').find(({ leafAlone }) => !leafAlone) ??
    stressRuns(analysis).find(({ name }) => name === analysis.peak?.run);
  const data = run && test.feStresses && stressMapOf(test, analysis, run, units, { load: feLoadIn(test, run) });
  if (!run || !data?.reference) return [];
  const differences = feDifferences(data);
  return [
    ...table({ ...differences, title: `${run.name}: ${differences.title}` }),
    ...text(['The FE stresses were supplied by the user. They have no part in the verdict.']),
  ];
}
