import { homedir } from 'node:os';
import { join } from 'node:path';

/** What belongs to this user on this computer and to no workspace: the recent workspaces, and the log. */
export function profileFolder(): string {
  const { SPRINGLAB_PROFILE, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SPRINGLAB_PROFILE) return SPRINGLAB_PROFILE;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData/Roaming'), 'SpringLab');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/SpringLab');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'SpringLab');
}
