import { Option } from 'commander';
import { UserError } from '#app/errors/user-error.ts';
import { isWorkspace } from '#main/workspace/is-workspace.ts';
import { homeWorkspace, recentWorkspaces } from '#main/workspace/recent-workspaces.ts';

export interface WorkspaceOption {
  workspace?: string;
}

export function workspaceOption(): Option {
  return new Option('--workspace <dir>', 'the workspace folder (default: the one that the window last opened)');
}

/** The workspace that is named, or else the one that the window would open, which is then printed. */
export function workspaceOf({ workspace }: WorkspaceOption): string {
  if (workspace !== undefined) return workspace;
  const [last] = recentWorkspaces();
  if (last !== undefined && !isWorkspace(last)) {
    const remedy = 'Connect its disk, or name another with --workspace.';
    throw new UserError(`The workspace that was last open is no longer in ${last}. ${remedy}`, 'not-found');
  }
  const folder = last ?? homeWorkspace();
  console.error(`Workspace: ${folder}`);
  return folder;
}
