import type { TestAnalysis } from '#app/analysis/result.ts';
import type { StiffnessPoint } from './dual-chamber/schema.ts';
import type { RidePoint } from './measured.ts';

/** One of a spring's tests, analysed. */
export interface AnalysedTest {
  id: string;
  analysis: TestAnalysis;
}

export interface Measured<Point> {
  measured: Point[];
  leftOutTests?: string[];
}

/** A point for each ring-down whose load is known. */
export function ridePointsOf({ runs }: TestAnalysis): RidePoint[] {
  return runs.flatMap((run) =>
    run.kind === 'ring-down' && run.load !== null ? [{ load: run.load, frequency: run.ringDown.naturalFrequency }] : [],
  );
}

/** A point for each step of each sine run. A step whose force opposes its displacement is a wiring fault, and gives none. */
export function stiffnessPointsOf({ runs }: TestAnalysis): StiffnessPoint[] {
  return runs
    .flatMap((run) => (run.kind === 'sine' ? run.sine.points : []))
    .filter(({ stiffness }) => stiffness > 0)
    .map(({ amplitude, frequency, stiffness, lossFactor }) => ({ amplitude, frequency, stiffness, lossFactor }));
}

/** The design with the points of its tests beside those that were typed in. */
export function withTestPoints<Point, Design extends Measured<Point>>(
  design: Design,
  tests: readonly AnalysedTest[],
  pointsOf: (analysis: TestAnalysis) => Point[],
): Design {
  const used = tests.filter(({ id }) => !design.leftOutTests?.includes(id));
  return { ...design, measured: [...design.measured, ...used.flatMap(({ analysis }) => pointsOf(analysis))] };
}
