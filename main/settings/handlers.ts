import { z } from 'zod';
import type { workspaceCommands } from '#app/api/workspace.ts';
import { settingsSchema, type Settings } from '#app/settings/settings.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { installation } from '#main/base/installation.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { addExample } from '#main/example/example.ts';

const SETTINGS_ID = 'settings';

export function workspaceHandlers(context: ServiceContext): Handlers<typeof workspaceCommands> {
  const { workspace } = context;
  const stored = workspace.collection('settings', z.strictObject({ id: z.string(), settings: settingsSchema }));
  const isEmpty = (table: 'springs' | 'tests'): boolean =>
    workspace.collection(table, z.object({ id: z.string() })).isEmpty();
  /** The units in which a workspace is viewed while it cannot be changed. */
  let viewing: Pick<Settings, 'units'> | undefined;
  const settings = (): Settings => ({
    ...(stored.find(SETTINGS_ID)?.settings ?? settingsSchema.parse({})),
    ...viewing,
  });

  context.keepers.settings = {
    read: settings,
    write(edited, before) {
      const { units } = edited;
      if (workspace.obstacle && sameContent({ ...before, units }, edited)) return void (viewing = { units });
      stored.put({ id: SETTINGS_ID, settings: edited });
      viewing = undefined;
    },
  };

  return {
    'workspace.status': () => ({
      folder: workspace.folder,
      version: installation.version,
      empty: isEmpty('springs') && isEmpty('tests'),
      activities: context.activities(),
    }),
    'workspace.settings': settings,
    'workspace.addExample': (_, call) => addExample(context, call),
  };
}
