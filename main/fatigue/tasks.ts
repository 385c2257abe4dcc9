export { writeDrive, writeProgramme } from './rig-files.ts';

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    fatigue: typeof import('./tasks.ts');
  }
}
