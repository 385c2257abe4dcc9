import { onTestFinished } from 'vitest';
import { Services } from '#main/services/services.ts';
import { scratchFolder } from './scratch.ts';

/** The real services on a new workspace, closed when the test ends. */
export function openServices(folder = scratchFolder()) {
  const services = new Services(folder);
  onTestFinished(() => services.close());
  return services;
}
