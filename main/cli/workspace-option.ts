import { Option } from 'commander';
import { homeWorkspace, recentWorkspaces } from '#main/workspace/recent-workspaces.ts';

export interface WorkspaceOption {
  workspace?: string;
}

export function workspaceOption(): Option {
  return new Option('--workspace <dir>', 'the workspace folder (default: the one that was last open in a window)');
}

/** A folder that the user did not name is printed, so that no command works on the wrong one unnoticed. */
export function workspaceOf({ workspace }: WorkspaceOption): string {
  if (workspace !== undefined) return workspace;
  const [last] = recentWorkspaces();
  if (last === undefined || last === homeWorkspace()) return homeWorkspace();
  console.error(`Workspace: ${last}`);
  return last;
}
