export { unpackJobPackage, writeJobPackage } from './job-package.ts';

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    campaign: typeof import('./tasks.ts');
  }
}
