// The curves of a gauge are nearly all of an analysis by size. A window gets the figures, and asks for the curves that it draws.
import { figuresOfFatigue, type GaugeFatigue } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { Spectrum } from '#app/signals/spectrum.ts';
import type { DynamicGauge, DynamicRun, TestAnalysis } from './result.ts';

export interface GaugeKey {
  testId: string;
  runId: string;
  gauge: string;
}

export interface GaugeCurves extends GaugeKey {
  fatigue: GaugeFatigue;
  spectrum?: Spectrum | null;
}

function withGauges<Analysis extends TestAnalysis>(
  analysis: Analysis,
  change: (gauge: DynamicGauge, run: DynamicRun) => DynamicGauge,
): Analysis {
  const runs = analysis.runs.map((run) =>
    run.kind === 'dynamic' ? { ...run, gauges: run.gauges.map((gauge) => change(gauge, run)) } : run,
  );
  return { ...analysis, runs };
}

export function withoutCurves<Analysis extends TestAnalysis>(analysis: Analysis): Analysis {
  return withGauges(analysis, (gauge) => ({ ...gauge, fatigue: figuresOfFatigue(gauge.fatigue) }));
}

export function withCurves<Analysis extends TestAnalysis>(
  analysis: Analysis,
  curves: readonly GaugeCurves[],
): Analysis {
  return withGauges(analysis, (gauge, { id }) => {
    const own = curves.find((each) => each.runId === id && each.gauge === gauge.name);
    return own ? { ...gauge, fatigue: own.fatigue, spectrum: own.spectrum } : gauge;
  });
}
