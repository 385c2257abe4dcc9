import { join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { toFailure } from '#main/base/failure.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { refuseNewerFormat } from '#main/workspace/migrate.ts';
import { peekFormatVersion } from '#main/workspace/open-database.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { databaseIsSound } from './check-workspace.ts';

/** Opens what was unpacked from the file `name` as a workspace, which brings an older one to the present format. */
export async function withUnpacked<Result>(
  staging: string,
  name: string,
  work: (source: Workspace) => Result,
): Promise<Result> {
  const version = peekFormatVersion(join(staging, DATABASE_FILE));
  refuseNewerFormat(version, name);
  const sound =
    version > 0 &&
    (await withWorkspace(staging, databaseIsSound).catch((error: unknown) => {
      if (toFailure(error).code === 'damaged') return false;
      throw error;
    }));
  if (!sound)
    throw new UserError(`${name} holds no readable SpringLab database. Nothing was taken from it.`, 'damaged');
  return withWorkspace(staging, work);
}
