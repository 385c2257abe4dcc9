import type { LoadRange } from '#app/analysis/static/mean-curve.ts';
import type { LimitName } from '#app/campaign/test.ts';
import type { Period } from '#app/signals/time-base.ts';
import type { Evidence } from './evidence.ts';

/** What a limit is about. */
export const subjects = ['stress', 'life', 'cycles', 'rate', 'set', 'camber', 'hardness', 'model'] as const;
export type Subject = (typeof subjects)[number];

/** The worst that one gauge's figures in one run could be. Infinity where there is no telling. */
export interface Bound {
  run: string;
  gauge: string;
  /** The size of the total stress. Left out, it is as measured, and so is the damage of one pass. */
  stress?: number | undefined;
  damage?: number | undefined;
  /** It is taken from other channels, because the gauge's own response is not known. */
  standsIn?: true;
}

/** How far something could move the figures. Without any of these, it can only be a note. */
export interface Effect {
  bounds?: Bound[];
  /** The worst that the figure of a limit could be, where that does not follow from the gauges. Null: no telling. */
  could?: Partial<Record<Exclude<LimitName, 'rates'>, number | null>> & {
    rates?: (range: LoadRange) => number | null | undefined;
  };
  /** There is no telling what these are. */
  opens?: readonly Subject[];
}

/** Something that was seen in one run or gauge, or in the whole test. `facts` are what its sentence is made from. */
export interface Finding<Facts = unknown> extends Effect {
  run?: string;
  gauge?: string;
  facts: Facts;
  /** Findings of one kind with the same cause are one doubt. Left out, the cause is the gauge. */
  cause?: string;
  /** What an acceptance of it is given for, besides the samples. */
  restsOn?: string[];
  /** When it shows in the signal. */
  period?: Period | undefined;
  /** It is not worth a note unless it could reverse a check. */
  isMinor?: boolean;
  /** As for a whole kind. */
  isGrave?: boolean;
}

export interface DoubtKind<Facts> {
  find(evidence: Evidence): Finding<Facts>[];
  /** The test itself has gone wrong, so this is a doubt even if no limit is set. */
  isGrave?: true;
}

export function doubtKind<Facts>(find: DoubtKind<Facts>['find'], traits?: { isGrave: true }): DoubtKind<Facts> {
  return { find, ...traits };
}
