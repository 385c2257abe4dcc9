import { z } from 'zod';
import type { workspaceCommands } from '#app/api/workspace.ts';
import { settingsSchema, type Settings } from '#app/settings/settings.ts';
import { installation } from '#main/base/installation.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { addExample } from '#main/example/example.ts';
import { requireUnchanged } from '#main/workspace/require-unchanged.ts';

const SETTINGS_ID = 'settings';

export function workspaceHandlers(context: ServiceContext): Handlers<typeof workspaceCommands> {
  const { workspace } = context;
  const stored = workspace.collection('settings', z.strictObject({ id: z.string(), settings: settingsSchema }));
  const isEmpty = (table: 'springs' | 'tests'): boolean =>
    workspace.collection(table, z.object({ id: z.string() })).isEmpty();
  const settings = (): Settings => stored.find(SETTINGS_ID)?.settings ?? settingsSchema.parse({});
  return {
    'workspace.status': () => ({
      folder: workspace.folder,
      version: installation.version,
      empty: isEmpty('springs') && isEmpty('tests'),
      activities: context.activities(),
    }),
    'workspace.settings': settings,
    'workspace.saveSettings': (settings) => void stored.put({ id: SETTINGS_ID, settings }),
    'workspace.editSettings': ({ base, edited }) =>
      workspace.transaction(() => {
        requireUnchanged(settings(), base, 'the settings');
        stored.put({ id: SETTINGS_ID, settings: edited });
      }),
    'workspace.addExample': (_, call) => addExample(context, call),
  };
}
