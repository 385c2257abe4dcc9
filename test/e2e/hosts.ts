import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { _electron, expect } from '@playwright/test';
import { serveWorkspace } from '#test/support/cli.ts';
import * as wine from '#test/windows/wine.ts';

export const VIEWPORT = { width: 1366, height: 768 };

/** The application in the browser host. `choose` and `save` answer the file dialog that `action` opens. */
export async function openInBrowser(browser, workspace, watchPage) {
  const { address, stop } = await (process.env.SPRINGLAB_WINE ? wine.serveWorkspace : serveWorkspace)(workspace);
  const context = await browser.newContext({ viewport: VIEWPORT, reducedMotion: 'reduce' });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  watchPage(page, address);
  await page.goto(address);
  return {
    page,
    async choose(action, paths) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    async save(action, path) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), action()]);
      await download.saveAs(path);
    },
    async quit(signal) {
      await context.close();
      await stop(signal);
    },
  };
}

/** The same in Electron, where its runtime is installed. */
export async function openInElectron(executablePath, workspace, watchPage) {
  // This folder keys the single-instance lock. With a shared one, a second test would switch the first one's workspace.
  const userData = `--user-data-dir=${resolve(workspace, '../user-data')}`;
  const args = [resolve(import.meta.dirname, '../..'), userData, `--workspace=${workspace}`];
  const electron = await _electron.launch({ executablePath, args, chromiumSandbox: true });
  // On Windows, Playwright's own child is a shell.
  const pid = await electron.evaluate(() => process.pid);
  // A test that ends during a recording would wait for ever on the question whether to quit.
  await electron.evaluate(({ dialog }) => void (dialog.showMessageBox = async () => ({ response: 1 })));
  const page = await electron.firstWindow();
  page.setDefaultTimeout(30_000);
  watchPage(page, 'app://springlab/');
  await page.waitForURL('app://springlab/**');
  await page.setViewportSize(VIEWPORT);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  return {
    page,
    async choose(action, paths) {
      await electron.evaluate(({ dialog }, filePaths) => (dialog.showOpenDialog = async () => ({ filePaths })), paths);
      await action();
    },
    async save(action, path) {
      await electron.evaluate(({ dialog }, filePath) => (dialog.showSaveDialog = async () => ({ filePath })), path);
      await action();
      await page.getByRole('status').filter({ hasText: 'Saved' }).last().waitFor({ timeout: 120_000 });
      // The message may be that of an earlier file.
      await expect.poll(() => existsSync(path), { timeout: 120_000 }).toBe(true);
    },
    quit: (signal) =>
      signal ? Promise.all([electron.waitForEvent('close'), process.kill(pid, signal)]) : electron.close(),
  };
}
