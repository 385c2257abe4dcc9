/** Each area's worker functions, loaded on first use. A task is `(input, progress) => output`, both plain data. */
export const taskModules = {
  springs: () => import('#main/springs/tasks.ts'),
  analysis: () => import('#main/analysis/tasks.ts'),
  import: () => import('#main/import/tasks.ts'),
  recordings: () => import('#main/recordings/tasks.ts'),
  fatigue: () => import('#main/fatigue/tasks.ts'),
  archive: () => import('#main/archive/tasks.ts'),
  report: () => import('#main/report/tasks.ts'),
  example: () => import('#main/example/tasks.ts'),
};

export type Area = keyof typeof taskModules;
export type Tasks<A extends Area> = Awaited<ReturnType<(typeof taskModules)[A]>>;
