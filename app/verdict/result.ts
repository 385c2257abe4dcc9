import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Acceptance } from '#app/campaign/acceptance.ts';
import type { Period } from '#app/signals/time-base.ts';
import type { DoubtCode } from './kinds.ts';
import type { CheckName, LimitCheck } from './limits.ts';

/** Where a doubt shows. The `facts` are those of its kind. */
export interface Sighting {
  run: string | null;
  gauge: string | null;
  facts: unknown;
  period?: Period | undefined;
}

/** One reason why a figure may not be what it seems, however many runs it touches. */
export interface Doubt {
  code: DoubtCode;
  rule: number;
  /** Null if it is about several, or about none. */
  run: string | null;
  gauge: string | null;
  /** The worst first. */
  sightings: Sighting[];
  /** The checks that it could reverse. `value` is the worst that the figure could be, and null where there is no telling. */
  reach: {
    name: CheckName;
    /** Which checks, of a limit that has several. */
    ends: Pick<LimitCheck, 'bound' | 'range'>[];
    value: number | null;
    excess: number;
    asMeasured: number;
  }[];
  /** Says what an acceptance of it is given for. */
  data: string;
  isAccepted: boolean;
  /** Those that were given for it. If it is not accepted, it has changed since, and they wait to be confirmed. */
  acceptances: Acceptance[];
}

export interface Verdict {
  /** `incomplete`: nothing fails, but a limit could not be judged, or an open doubt could reverse a check. */
  outcome: 'pass' | 'fail' | 'incomplete' | 'no-limits';
  checks: LimitCheck[];
  /** The worst first, and the accepted last. */
  doubts: Doubt[];
  /** What was seen that can reverse no check. */
  notes: Doubt[];
  /** Those that were given for what is no doubt now. They are kept. */
  spareAcceptances: Acceptance[];
}

/** The one result that the screen, the report and the command line show. */
export interface JudgedTest extends TestAnalysis {
  verdict: Verdict;
}
