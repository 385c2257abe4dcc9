import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { toFailure } from '#main/base/failure.ts';
import { Services } from '#main/services/services.ts';
import { defaultWorkspaceFolder } from '#main/workspace/default-folder.ts';
import { registerAppScheme } from './app-scheme.ts';
import { openWindow } from './open-window.ts';
import { selfTest } from './self-test.ts';
import { startUtilityProcess } from './utility-process.ts';

// Chromium's own switches arrive here too, so unknown ones are let through.
const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  options: { workspace: { type: 'string' }, 'self-test': { type: 'boolean' } },
  strict: false,
});

function giveUp(error: unknown): void {
  dialog.showErrorBox('SpringLab', toFailure(error).message);
  app.exit(1);
}

async function start(): Promise<void> {
  const services = new Services(
    typeof flags.workspace === 'string' ? flags.workspace : defaultWorkspaceFolder(),
    startUtilityProcess,
  );
  app.on('will-quit', (event) => {
    event.preventDefault();
    services.close().then(() => app.exit(0), giveUp);
  });
  app.on('window-all-closed', () => app.quit());
  const window = await openWindow(services);
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

// The self-test has a workspace of its own, so it may run beside the application.
if (flags['self-test'] || app.requestSingleInstanceLock()) {
  registerAppScheme();
  app
    .whenReady()
    .then(flags['self-test'] ? selfTest : start)
    .catch(giveUp);
} else {
  app.quit();
}
