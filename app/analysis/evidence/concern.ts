import type { LimitName } from '#app/campaign/test.ts';
import type { Period } from '#app/signals/time-base.ts';

/** Users' job files name these, so none may change. */
export type DoubtCode =
  | 'not-analysed'
  | 'runs-to-come'
  | 'no-reading'
  | 'stuck'
  | 'clipped'
  | 'loose'
  | 'drift'
  | 'reads-low'
  | 'shared-channel'
  | 'rosette'
  | 'over-range'
  | 'missing'
  | 'gap'
  | 'zero'
  | 'zero-changed'
  | 'not-at-rest'
  | 'unused-baselines'
  | 'sign'
  | 'too-small'
  | 'below-model'
  | 'limit'
  | 'between-gauges'
  | 'no-spring'
  | 'no-position'
  | 'sampling'
  | 'processing'
  | 'no-distance'
  | 'outside-duty-cycle'
  | 'between-runs'
  | 'residue'
  | 'curve-mean'
  | 'estimated-curve'
  | 'rate-range'
  | 'suspect-gauges'
  | 'no-model'
  | 'cracked'
  | 'crack-unwatched';

/** The worst that one gauge's figures in one run could be. Infinity where there is no telling. */
export interface Bound {
  run: string;
  gauge: string;
  /** The size of the total stress. */
  stress: number;
  /** Of one pass. Left out, it is as measured. */
  damage?: number | undefined;
}

/** Something that was seen in a test, before it is weighed against the limits. */
export interface Concern {
  code: DoubtCode;
  run: string | null;
  gauge: string | null;
  /** Whole sentences. */
  seen: string;
  remedy: string;
  /** The settings that put it right, if any do. */
  settings?: 'gauges' | 'run' | 'processing' | 'fatigue' | 'limits';
  /** When it shows in the signal, and the gauges to look at beside it. */
  period?: Period | undefined;
  neighbours?: string[];
  bounds?: Bound[];
  /** The one limit that its bounds apply to. */
  only?: LimitName;
  /** The worst that the figure of a limit could be, where that does not follow from bounds. Null: no telling. */
  could?: Partial<Record<LimitName, number | null>>;
  /** It is not worth a note unless it could reverse a check. */
  isMinor?: boolean;
}

/** For a concern that leaves every check open. */
export const NO_TELLING: Record<LimitName, null> = {
  maxStress: null,
  minLifeDistance: null,
  minLifeRepeats: null,
  minCycles: null,
  minRate: null,
  maxRate: null,
  maxModelError: null,
};
