import type { TestAnalysis } from '#app/analysis/result.ts';
import type { StiffnessPoint } from '#app/springs/air/dual-chamber/schema.ts';
import type { RidePoint } from '#app/springs/air/measured.ts';

/** One of a spring's tests, analysed. */
export interface AnalysedTest {
  id: string;
  /** Of the spring as it was tested. */
  revision?: number | null;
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

export interface WithTestPoints<Design> {
  /** With the points of its tests beside those that were typed in. */
  design: Design;
  /** About points that are not measurements of this very design. */
  cautions: string[];
}

function cautionsAbout({ analysis, revision }: AnalysedTest, currentRevision: number): string[] {
  const points = `The points from "${analysis.title}"`;
  const isGenerated = analysis.runs.some(({ source }) => source.kind === 'generated');
  const isOlder = revision !== undefined && revision !== currentRevision;
  return [
    ...(isGenerated ? [`${points} are generated data, not measurements.`] : []),
    ...(isOlder ? [`${points} are of revision ${revision}, and this is revision ${currentRevision}.`] : []),
  ];
}

export function withTestPoints<Point, Design extends Measured<Point>>(
  design: Design,
  revision: number,
  tests: readonly AnalysedTest[],
  pointsOf: (analysis: TestAnalysis) => Point[],
): WithTestPoints<Design> {
  const used = tests.filter(({ id, analysis }) => !design.leftOutTests?.includes(id) && pointsOf(analysis).length > 0);
  return {
    design: { ...design, measured: [...design.measured, ...used.flatMap(({ analysis }) => pointsOf(analysis))] },
    cautions: used.flatMap((test) => cautionsAbout(test, revision)),
  };
}
