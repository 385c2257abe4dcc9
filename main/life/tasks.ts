export { readSpecimenFile } from './read-specimen-file.ts';

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    life: typeof import('./tasks.ts');
  }
}
