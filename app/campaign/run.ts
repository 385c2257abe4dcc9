import type { z } from 'zod';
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
} as const;
export type TransducerRole = keyof typeof transducerKinds;
export const transducerRoles = Object.keys(transducerKinds) as TransducerRole[];

export type RunSettings = z.output<typeof runSettingsSchema>;
export type Run = z.output<typeof runSchema>;
export type RunBaseline = Run['baseline'];

/**
 * Whether a run's cycles are counted as those of a rig. A road run may record a load or a travel too, so one of the two
 * is not enough where there is a distance. Any of the counting settings makes a dynamic run one.
 */
export function isEnduranceRun(run: RunSettings): boolean {
  const { load, displacement, distance, rateDrop, minRange, enduranceGauge, cyclesBefore } = run;
  const isOnRig = !distance && Boolean(load ?? displacement);
  return run.kind === 'dynamic' && (isOnRig || (rateDrop ?? minRange ?? enduranceGauge ?? cyclesBefore) !== undefined);
}
