import type { StressRun } from '#app/analysis/result.ts';
import { drawStressMap } from '#app/drawing/stress-map.ts';
import { plots, text, type Block } from '#app/report/document.ts';
import { alongLeafPlots } from '#app/views/runs/along-leaf.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { stressMapOf } from '#app/views/runs/stress-map.ts';

export function stressMapPicture({ test, analysis, units }: ViewContext, run: StressRun): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data?.gauges.length) return [];
  const scene = drawStressMap(data, { width: 1000, height: 510, theme: 'light', units });
  return [{ type: 'picture', title: `Stress map: ${run.name}`, description: `Stress map of ${run.name}`, scene }];
}

/** The plot under the stress map, as a native chart for each leaf. */
export function alongLeafBlocks({ test, analysis, units }: ViewContext, run: StressRun): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data) return [];
  const charts = alongLeafPlots(data);
  return [...plots(charts), ...text([charts.length > 0 && data.model && `Model: ${data.model.label}.`])];
}
