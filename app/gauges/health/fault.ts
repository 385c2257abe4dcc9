import { margins } from '#app/margins/margins.ts';
import type { Sampling } from '#app/signals/between-samples.ts';
import type { Period, SampleRange } from '#app/signals/time-base.ts';

/** A channel's own signal shows these. Only they change its health, and only they take samples out of its figures. */
type OwnSign =
  | { kind: 'open' | 'implausible' | 'saturated' }
  /** `witness` moved meanwhile. */
  | { kind: 'dead'; witness?: string }
  /** `borne-out`: a witness jumps in proportion, as in a real shock. `lone`: there is no witness to ask. */
  | { kind: 'spiking'; cause: 'electrical' | 'borne-out' | 'lone' };

/** What a channel would have read since `since`, a share of the run, had it stayed as it began. */
export interface Correction {
  since: number;
  /** The share of its response that is left. */
  gain: number;
  /** The greatest move of its level. */
  shift: number;
  extremes: [low: number, high: number];
}

/** These may as well be the spring's own doing, so the channel keeps its health and every sample. */
type Observation =
  /** Its peaks are flat, but for noise, while `witness` goes further: by `beyond`, a share of this channel's range. */
  | { kind: 'flat'; level: number; witness?: string; beyond: number | null }
  /** `isFrozen`: even its noise stops. `isLast`: it ends the run, and is no gentle return to where the run began. */
  | { kind: 'still'; level: number; isFrozen: boolean; isLast: boolean }
  /** Each reading is repeated. `sampling` is that of the readings without their repeats. */
  | { kind: 'repeating'; repeats: number; sampling: Sampling }
  | ({ kind: 'disagreeing'; witness: string } & Correction)
  /** Its level moves between the rests at the two ends of the run. */
  | ({ kind: 'drifting' } & Correction)
  /** It leaps towards zero in one sample, and goes on from there. */
  | ({ kind: 'jumping' } & Correction)
  /** It ends the run far from where the travel has taken it before. */
  | { kind: 'giving-way' }
  /** In a static run it falls back while the load rises. */
  | { kind: 'letting-go' }
  /** Its level moves for good, from `level` by `shift`, just as that of a neighbour moves the other way. */
  | { kind: 'stepping'; level: number; shift: number; neighbour: { name: string; level: number; shift: number } }
  /** It does not return at no load, by `size`, which is `ofSwing` of its range. */
  | { kind: 'set'; size: number; ofSwing: number };

/** As a detector finds it. Levels are in the channel's SI unit, without a baseline. */
export type Found = (OwnSign | Observation) & { ranges: SampleRange[] };

/** Something wrong or strange in one channel of one run, when it shows, and for what share of the run. */
export type Fault = (OwnSign | Observation) & {
  periods: Period[];
  share: number;
  /** Of a calculated channel: the recorded one that has the fault. */
  input?: string;
};

export type FaultOf<Kind extends Fault['kind']> = Fault & { kind: Kind };

/** The worst first. */
const ownKinds = ['open', 'dead', 'saturated', 'implausible', 'spiking'] as const satisfies OwnSign['kind'][];

export type OwnFault = FaultOf<OwnSign['kind']>;

export function faultsOfKind<Kind extends Fault['kind']>(faults: readonly Fault[], ...kinds: Kind[]): FaultOf<Kind>[] {
  return kinds.flatMap((wanted) => faults.filter((fault): fault is FaultOf<Kind> => fault.kind === wanted));
}

/** The fault that gives a gauge its health. Undefined for a good one. A jump that others bear out is not the gauge's. */
export function worstOwnFault(faults: readonly Fault[]): OwnFault | undefined {
  return faultsOfKind(faults, ...ownKinds).find((fault) => fault.kind !== 'spiking' || fault.cause !== 'borne-out');
}

/** Whether a channel may speak for another. Spikes are taken out, and do it no further harm. */
export function isSound(faults: readonly Fault[]): boolean {
  return (
    faultsOfKind(faults, 'open', 'dead', 'saturated', 'implausible', 'letting-go').length === 0 &&
    faultsOfKind(faults, 'flat').every(({ beyond }) => beyond !== null && beyond <= margins.notableChange) &&
    faultsOfKind(faults, 'disagreeing').every(({ gain }) => gain >= margins.lostResponse)
  );
}
