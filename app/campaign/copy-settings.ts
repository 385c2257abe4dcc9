import { type Run, transducerRoles } from './run.ts';
import type { Test } from './test.ts';

const withProcessing = (run: Run, processing: Run['processing']): Run => ({
  ...run,
  processing: { ...run.processing, ...processing },
});

/** The settings that one run can give to others. A window, the cuts and a distance are each run's own. */
export const settingGroups = {
  cleaning: {
    label: 'Filter, drift and spike removal',
    copy: ({ processing: { lowPass, drift, spikes } }: Run, to: Run) => withProcessing(to, { lowPass, drift, spikes }),
  },
  zero: { label: 'Zero period', copy: ({ processing: { zero } }: Run, to: Run) => withProcessing(to, { zero }) },
  baseline: {
    label: 'Zero state and baselines',
    // The run that gives the baselines keeps its own.
    copy: ({ baseline }: Run, to: Run) => (baseline.run === to.name ? to : { ...to, baseline }),
  },
  roles: {
    label: 'Load, speed and the other channels',
    copy: (from: Run, to: Run): Run => ({
      ...to,
      ...Object.fromEntries(transducerRoles.map((role) => [role, from[role]])),
    }),
  },
};
export type SettingGroup = keyof typeof settingGroups;

export function withSettingsCopied(
  test: Test,
  from: Run,
  toIds: readonly string[],
  groups: readonly SettingGroup[],
): Test {
  const copied = (run: Run): Run => groups.reduce((to, group) => settingGroups[group].copy(from, to), run);
  return { ...test, runs: test.runs.map((run) => (toIds.includes(run.id) ? copied(run) : run)) };
}
