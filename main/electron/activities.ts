import { app, dialog, powerSaveBlocker, type BrowserWindow } from 'electron';
import type { Application } from '#main/application/application.ts';

/** While something such as a recording runs, keeps the computer awake and asks before the window closes. */
export function guardActivities(window: BrowserWindow, application: Application): void {
  let blocker: number | undefined;
  application.onEvent((name) => {
    if (name !== 'workspace.activities') return;
    if (application.activities().length > 0) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });

  let isSessionEnding = false;
  const quit = (): void => {
    isSessionEnding = true;
    app.quit();
  };
  // Windows asks before it shuts down or logs off. After that it leaves no time to close the workspace.
  window.on('query-session-end', (event) => {
    if (application.activities().length > 0 && !event.reasons.includes('critical')) event.preventDefault();
    else quit();
  });
  // The user has overruled the refusal. Electron ends a program at once here, unless it is quitting.
  window.on('session-end', quit);

  window.on('close', (event) => {
    if (isSessionEnding || application.activities().length === 0) return;
    event.preventDefault();
    // A synchronous dialog would hold up every command for as long as it stayed open.
    void dialog
      .showMessageBox(window, {
        type: 'warning',
        message: 'Quit SpringLab while this is running?',
        detail: `${application.activities().join('\n')}\n\nQuitting stops it, and keeps what has been recorded.`,
        buttons: ['Keep running', 'Stop and quit'],
        defaultId: 0,
        cancelId: 0,
      })
      .then(({ response }) => response === 1 && window.destroy());
  });
}
