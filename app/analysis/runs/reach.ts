import { max, min } from 'd3-array';
import type { Run } from '#app/campaign/run.ts';
import { selectsPart, type Selection } from '#app/signals/processing.ts';
import type { RunScope } from './run-scope.ts';

// Time that is in no run still counts. It is judged with the run before it and with the run after it:
//
//   recording   |--------------------------------------------|
//   windows        [  A  ]     [    B    ]    [  C  ]
//   reach of B           |--------------------|

const startOf = ({ processing }: Run): number => processing.window?.start ?? 0;
const endOf = ({ processing }: Run): number => processing.window?.end ?? Infinity;

/** The time that a run answers for, or undefined if that is no more than it analyses. */
export function reachOf({ test, run, sameData }: RunScope): Selection | undefined {
  if (!selectsPart(run.processing)) return undefined;
  // Damage that only a run of another kind or without a share answered for would move no life.
  const duty = test.fatigue?.dutyCycle ?? [];
  const hasShare = ({ name }: Run): boolean => duty.some((part) => part.run === name && part.share > 0);
  const peers = sameData.filter(
    (other) => [run.kind, 'dynamic'].includes(other.kind) && (hasShare(other) || !hasShare(run)),
  );
  const before =
    max(
      peers.filter((other) => startOf(other) < startOf(run)),
      endOf,
    ) ?? 0;
  const after =
    min(
      peers.filter((other) => endOf(other) > endOf(run)),
      startOf,
    ) ?? Infinity;
  if (before >= startOf(run) && after <= endOf(run) && !run.processing.cuts?.length) return undefined;
  const end = Math.max(after, endOf(run));
  return { window: { start: Math.min(before, startOf(run)), end: end < Infinity ? end : undefined } };
}
