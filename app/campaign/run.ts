import type { z } from 'zod';
import { USUAL_RATE_DROP } from '#app/fatigue/endurance/lasting-fall.ts';
import type { runSettingsSchema, runSchema } from './run-schema.ts';

export const runKinds = ['dynamic', 'static', 'rest', 'ring-down', 'sine'] as const;
export type RunKind = (typeof runKinds)[number];

export const runKindNames: Record<RunKind, string> = {
  dynamic: 'Road or rig',
  static: 'Static',
  rest: 'At rest',
  'ring-down': 'Ring-down',
  sine: 'Sine',
};

const gaugedKinds: Record<RunKind, boolean> = {
  dynamic: true,
  static: true,
  rest: true,
  'ring-down': false,
  sine: false,
};

/** The other kinds read transducers only. */
export function readsGauges(kind: RunKind): boolean {
  return gaugedKinds[kind];
}

export const zeroStates = ['free', 'installed', 'jacked', 'preloaded'] as const;
export type ZeroState = (typeof zeroStates)[number];

export const zeroStateNames: Record<ZeroState, string> = {
  free: 'Free spring',
  installed: 'Installed',
  jacked: 'Axle jacked up',
  preloaded: 'Preloaded',
};

export const zeroStateOptions = [
  { value: undefined, label: 'Not stated' },
  ...zeroStates.map((value) => ({ value, label: zeroStateNames[value] })),
];

/** The channels of a run besides its gauges, and what each measures. */
export const transducerKinds = {
  load: 'force',
  displacement: 'length',
  acceleration: 'acceleration',
  pressure: 'pressure',
  speed: 'roadSpeed',
} as const;
export type TransducerRole = keyof typeof transducerKinds;
export const transducerRoles = Object.keys(transducerKinds) as TransducerRole[];

/** What a user types in place of a transducer. */
export const typedChannels = {
  load: { name: 'Load (typed)', unit: 'N' },
  displacement: { name: 'Deflection (typed)', unit: 'm' },
} as const;

export type RunSettings = z.output<typeof runSettingsSchema>;
export type Run = z.output<typeof runSchema>;
export type RunBaseline = Run['baseline'];
export type Traces = NonNullable<Run['traces']>[number];

/**
 * Whether the set-up says that a run is on a rig. A setting of the count makes it a rig run, and else a distance a road run.
 * Undefined where it says neither.
 */
export function statedOnRig(run: RunSettings): boolean | undefined {
  const { onRig, distance, cyclesBefore } = run;
  const isCounted = [cyclesBefore, ...historyKeys.map((key) => run[key])].some((setting) => setting !== undefined);
  return onRig ?? (isCounted || (distance ? false : undefined));
}

/** Unless it is stated, it takes a load or a travel to show that. */
export const mayBeOnRig = (run: RunSettings): boolean =>
  run.kind === 'dynamic' && (statedOnRig(run) ?? Boolean(run.load ?? run.displacement));

/** The settings that hold for the whole history of which a run is a part. */
export const historyKeys = ['rateDrop', 'minRange', 'enduranceGauge', 'plannedStroke'] as const;
export type HistorySettings = Pick<RunSettings, (typeof historyKeys)[number]> & { rateDrop: number };

/** Each is that of the last run that gives it. */
export function givenSettingsOf(runs: readonly RunSettings[]): Partial<HistorySettings> {
  const given = runs.flatMap((run) =>
    historyKeys.map((key) => [key, run[key]]).filter(([, value]) => value !== undefined),
  );
  return Object.fromEntries(given) as Partial<HistorySettings>;
}

export const historySettingsOf = (runs: readonly RunSettings[]): HistorySettings => ({
  rateDrop: USUAL_RATE_DROP,
  ...givenSettingsOf(runs),
});
