import type { StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Scene } from '#app/drawing/scene/scene.ts';
import { drawStressMap } from '#app/drawing/map/stress-map.ts';
import { plots, table, text, type Block } from '#app/report/document.ts';
import { alongLeafPlots } from '#app/views/runs/along-leaf.ts';
import { feDifferences } from '#app/views/runs/fe-line.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { feLoadIn, stressMapOf } from '#app/views/runs/stress-map.ts';

const MAP_WIDTH = 940;
/** Of a map, its height over its width. A taller place would only stretch the plot. */
const ASPECT = { usual: 0.53, most: 0.75 };

/** The run with the highest stress. */
export const peakRun = (analysis: TestAnalysis): StressRun | undefined =>
  stressRuns(analysis).find(({ name }) => name === analysis.peak?.run);

/** The stress map of that run. Undefined without a spring or positions. */
export function peakMap({ test, analysis, units }: ViewContext, aspect = ASPECT.usual): Scene | undefined {
  const run = peakRun(analysis);
  const data = run && stressMapOf(test, analysis, run, units);
  if (!data?.gauges.length) return undefined;
  return drawStressMap(data, {
    width: MAP_WIDTH,
    height: MAP_WIDTH * Math.min(aspect, ASPECT.most),
    theme: 'light',
    units,
  });
}

/** The plot under the stress map, as a native chart for each leaf. */
export function alongLeafBlocks({ test, analysis, units }: ViewContext, run: StressRun): Block[] {
  const data = stressMapOf(test, analysis, run, units);
  if (!data) return [];
  const charts = alongLeafPlots(data);
  return [
    ...plots(charts),
    ...text([
      charts.length > 0 &&
        data.model &&
        `Model: ${[data.model.label, data.reference?.label].filter(Boolean).join('. ')}.`,
    ]),
  ];
}

/** In a static run where there is one, since only there is the load measured. */
export function feBlocks({ test, analysis, units }: ViewContext): Block[] {
  const run = runsOfKind(analysis, 'static').find(({ leafAlone }) => !leafAlone) ?? peakRun(analysis);
  const data = run && test.feStresses && stressMapOf(test, analysis, run, units, { load: feLoadIn(test, run) });
  if (!run || !data?.reference) return [];
  const differences = feDifferences(data);
  return [
    ...table({ ...differences, title: `${run.name}: ${differences.title}` }),
    ...text(['The FE stresses were supplied by the user. They have no part in the verdict.']),
  ];
}
