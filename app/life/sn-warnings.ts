import { solved } from '#app/fatigue/problem.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { FEW_FAILURES } from './bounds.ts';
import { fitSnCurve, type SnFit, type SnPoint } from './sn-fit.ts';

/** A likelihood slope this many times that of the failures alone is the work of a fatigue limit. */
const FLATTENED = 1.5;

/** Says so when run-outs at a fatigue limit, which one straight line cannot follow, have tilted the fit. */
export function flattenedSlope(points: readonly SnPoint[], fit: SnFit): string | undefined {
  const ofFailures = fit.method === 'likelihood' && solved(fitSnCurve(points, 'least-squares'));
  if (!ofFailures || fit.slope <= FLATTENED * ofFailures.slope) return undefined;
  return (
    `Run-outs flatten the slope from ${formatPlain(ofFailures.slope, 3)} to ${formatPlain(fit.slope, 3)}, ` +
    'which overstates the life at low stress. They point to a fatigue limit.'
  );
}

/** What else a reader of the fit should know. */
export function snCautions({ method, failures, runouts, logLifeDeviation }: SnFit): string[] {
  return [
    failures < FEW_FAILURES &&
      `With as few as ${failures} failures the fitted scatter is uncertain${method === 'likelihood' ? ' and tends to be too small' : ''}. Use the design line, which allows for that.`,
    method === 'least-squares' && runouts > 0 && 'Least squares leaves out the run-outs. The likelihood fit uses them.',
    logLifeDeviation < 0.01 &&
      'These lives have almost no scatter, so the design line has almost no margin. Check that they are single test results.',
  ].filter((caution) => caution !== false);
}
