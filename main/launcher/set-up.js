// Brings a checkout to the point where `npm start`, `npm test` or `npm run bench` can run, doing only what is still
// missing. It is plain JavaScript because on a fresh machine it runs on Node 20 with nothing installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

const SOURCES = [
  'app',
  'main',
  'renderer',
  'resources',
  'docs',
  'README.md',
  'electron.vite.config.ts',
  'package.json',
];

/**
 * Runs a command with its output on standard error, and ends this process if it fails.
 * @param {string} command
 * @returns {void}
 */
export function run(command) {
  console.error(`> ${command}`);
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * When a file, or anything in a folder, last changed. Zero when there is none.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const whole = join(root, path);
  if (!existsSync(whole)) return 0;
  const stats = statSync(whole);
  const inside = stats.isDirectory() ? readdirSync(whole).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

/** @returns {void} */
export function install() {
  // npm ci builds too, through the prepare script.
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
    run('npm ci --include=dev --no-audit --no-fund --loglevel=error');
}

/** @returns {void} */
export function installAndBuild() {
  install();
  if (changedAt('out/renderer/index.html') < Math.max(...SOURCES.map(changedAt))) run('npm run --silent build');
}
