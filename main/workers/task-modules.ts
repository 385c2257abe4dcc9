import type { Area, TaskAreas } from '#main/context/workers.ts';

/** Each area's worker functions, loaded on first use. */
export const taskModules: { [A in Area]: () => Promise<TaskAreas[A]> } = {
  springs: () => import('#main/springs/tasks.ts'),
  import: () => import('#main/import/tasks.ts'),
  signals: () => import('#main/signals/tasks.ts'),
  life: () => import('#main/life/tasks.ts'),
  fatigue: () => import('#main/fatigue/tasks.ts'),
  campaign: () => import('#main/campaign/tasks.ts'),
  analysis: () => import('#main/analysis/tasks.ts'),
  archive: () => import('#main/archive/tasks.ts'),
  report: () => import('#main/report/tasks.ts'),
  example: () => import('#main/example/tasks.ts'),
};
