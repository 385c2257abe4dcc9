import { homedir } from 'node:os';
import { join } from 'node:path';

/** The workspace that every host opens when none is named. */
export function defaultWorkspaceFolder(): string {
  return join(homedir(), 'SpringLab');
}
