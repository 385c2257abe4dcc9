import { z } from 'zod';
import type { workspaceCommands } from '#app/api/workspace.ts';
import { settingsSchema } from '#app/settings/settings.ts';
import { installation } from '#main/base/installation.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { addExample } from '#main/example/example.ts';

const SETTINGS_ID = 'settings';

export function workspaceHandlers(context: ServiceContext): Handlers<typeof workspaceCommands> {
  const { workspace } = context;
  const stored = workspace.collection('settings', z.strictObject({ id: z.string(), settings: settingsSchema }));
  const isEmpty = (table: 'springs' | 'tests'): boolean =>
    workspace.collection(table, z.object({ id: z.string() })).isEmpty();
  return {
    'workspace.status': () => ({
      folder: workspace.folder,
      version: installation.version,
      empty: isEmpty('springs') && isEmpty('tests'),
      activities: context.activities(),
    }),
    'workspace.settings': () => stored.find(SETTINGS_ID)?.settings ?? settingsSchema.parse({}),
    'workspace.saveSettings': (settings) => void stored.put({ id: SETTINGS_ID, settings }),
    'workspace.addExample': (_, call) => addExample(context, call),
  };
}
