import { setTimeout } from 'node:timers/promises';
import { app, dialog } from 'electron';
import { UserError } from '#app/errors/user-error.ts';
import { runSelfTest, type SelfTestStep } from '#main/application/self-test.ts';
import { openWindow } from './open-window.ts';
import { startUtilityProcess } from './utility-process.ts';

const PATIENCE_MS = 20_000;
const POLL_MS = 100;

/** The first screen names the workspace's folder, which it can only have learnt through the preload and IPC. */
const checkWindow: SelfTestStep = async (application) => {
  const { webContents } = await openWindow(application);
  for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
    const shown = (await webContents.executeJavaScript('document.body.innerText')) as string;
    if (shown.includes(application.folder)) return 'the first screen is drawn, and its commands are answered';
    await setTimeout(POLL_MS);
  }
  throw new UserError('The window opened, but the first screen did not appear.');
};

export async function selfTest(showsDialog: boolean): Promise<void> {
  const lines: string[] = [];
  const passed = await runSelfTest(
    checkWindow,
    (line) => {
      lines.push(line);
      console.log(line);
    },
    startUtilityProcess,
  );
  // A Windows program with a window has no console to print on.
  if (showsDialog && process.platform === 'win32')
    await dialog.showMessageBox({ message: 'SpringLab self-test', detail: lines.join('\n') });
  app.exit(passed ? 0 : 1);
}
