// `npm run dev`: builds on every change. The window then reloads, or the program starts again if its own code has changed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, root } from './set-up.js';

install();
const { resolveConfig } = await import('electron-vite');
const { build, mergeConfig } = await import('vite');

const STAMP = 'built-at.txt';

/**
 * The page asks its own host for the time of the last build, so no host needs a port or a policy for development.
 * @type {import('vite').Plugin}
 */
const reloadOnBuild = {
  name: 'reload-on-build',
  transform(code, id) {
    if (!id.endsWith('/renderer/main.ts')) return undefined;
    return `${code}
      const builtAt = () => fetch('${STAMP}', { cache: 'no-store' }).then((reply) => reply.ok && reply.text(), () => false);
      builtAt().then((first) => setInterval(() => builtAt().then((now) => now && now !== first && location.reload()), 300));`;
  },
};

function stamp() {
  writeFileSync(join(root, 'out/renderer', STAMP), String(Date.now()));
  // `npm start` and `npm test` then take this build for an old one, and make their own.
  utimesSync(join(root, 'out/renderer/index.html'), 0, 0);
}

/** @type {import('node:child_process').ChildProcess | undefined} */
let program;
let restarting = Promise.resolve();

async function restart() {
  if (program?.removeAllListeners('exit').kill()) await once(program, 'exit');
  const args = [join(import.meta.dirname, 'springlab.js'), ...process.argv.slice(2)];
  program = spawn(process.execPath, args, { stdio: 'inherit' });
  // After a fault it waits for the change that mends it.
  program.on('exit', (status) => status === 0 && process.exit());
}

/**
 * Resolves after the first good build.
 * @param {import('vite').InlineConfig | undefined} config
 * @param {() => void} onBuilt
 * @param {import('vite').Plugin[]} plugins
 */
async function watch(config, onBuilt, plugins = []) {
  await new Promise((resolve) => {
    const built = { name: 'built', writeBundle: () => resolve(onBuilt()) };
    // The running program still loads the chunks of the build before.
    const more = {
      logLevel: 'warn',
      plugins: [...plugins, built],
      build: { watch: {}, emptyOutDir: false, minify: false },
    };
    void build(mergeConfig(config ?? {}, more));
  });
}

const { config } = await resolveConfig({ root }, 'build', 'production');
const restartSoon = () => void (program && (restarting = restarting.then(restart)));
await watch(config?.main, restartSoon);
await watch(config?.preload, restartSoon);
await watch(config?.renderer, stamp, [reloadOnBuild]);
process.on('SIGTERM', () => process.exit()).on('exit', () => program?.kill());
await restart();
