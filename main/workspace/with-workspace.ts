import { Workspace } from './workspace.ts';

/** Opens a workspace for the length of some work, as a worker thread or a command does. No window hears of changes. */
export async function withWorkspace<Result>(
  folder: string,
  work: (workspace: Workspace) => Result | Promise<Result>,
): Promise<Result> {
  const workspace = new Workspace(folder);
  try {
    return await work(workspace);
  } finally {
    workspace.close();
  }
}
