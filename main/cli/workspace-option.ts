import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Option } from 'commander';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { homeWorkspace, recentWorkspaces } from '#main/workspace/recent-workspaces.ts';

export interface WorkspaceOption {
  workspace?: string;
}

export function workspaceOption(): Option {
  return new Option('--workspace <dir>', 'the workspace folder (default: SpringLab in the home folder)');
}

/** A script that names no folder keeps its workspace, whichever one a window opens. Any doubt about it is printed. */
export function workspaceOf({ workspace }: WorkspaceOption): string {
  if (workspace !== undefined) return workspace;
  const [home, [last = home]] = [homeWorkspace(), recentWorkspaces()];
  if (last === home) return home;
  const hasHome = existsSync(join(home, DATABASE_FILE));
  console.error(
    hasHome ? `Workspace: ${home}. For the one that was last open, add --workspace "${last}".` : `Workspace: ${last}`,
  );
  return hasHome ? home : last;
}
