#!/usr/bin/env node
// The `springlab` command. It is plain JavaScript because it must start on Node 20, before any build.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageFolder } from './desktop-runtime.js';

const NEEDED_NODE = 24;
const program = new URL('../../out/main/cli.js', import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`springlab: ${message}`);
  process.exit(1);
}

/** @returns {void} */
function restartOnBundledNode() {
  const folder = packageFolder('node');
  const node = folder && ['node', 'node.exe'].map((name) => join(folder, 'bin', name)).findLast(existsSync);
  if (!node)
    fail(`Node ${NEEDED_NODE} is needed. Install it, or install SpringLab again with install scripts allowed.`);
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, SPRINGLAB_RESTARTED: '1' },
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    // A Windows console signals both processes itself, and forwarding there would kill the child outright.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('exit', (status) => process.exit(status ?? 1));
}

/**
 * Killing the launcher must end the program too, and not leave it holding a serial port.
 * @returns {void}
 */
function dieWithLauncher() {
  delete process.env.SPRINGLAB_RESTARTED;
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
}

if (!existsSync(fileURLToPath(program))) fail('The program has not been built. Run npm ci.');
if (Number.parseInt(process.versions.node) < NEEDED_NODE) restartOnBundledNode();
else {
  if (process.env.SPRINGLAB_RESTARTED) dieWithLauncher();
  // Through the environment, worker threads use the same cache of compiled code.
  const { directory } = module.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import(program.href);
}
