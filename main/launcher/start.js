// `npm start`: sets a checkout up, then hands over to the `springlab` command with the same arguments.
import { spawnSync } from 'node:child_process';
import { electronExecutable, hasDisplay } from './desktop-runtime.js';
import { installAndBuild, root } from './set-up.js';

const DOWNLOAD_TIMEOUT_MS = 300_000;

installAndBuild();

const wantsWindow = !process.argv.includes('--browser') && hasDisplay();
if (wantsWindow && !electronExecutable()) {
  console.error('Fetching the Electron runtime. To go without it, use npm start -- --browser.');
  // If this fails, the command below says so and uses the browser host.
  spawnSync('npm exec --no -- install-electron', {
    cwd: root,
    shell: true,
    stdio: 'ignore',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
}

await import('./springlab.js');
