// Loads the built main bundle in this process, where `electron` then resolves to the stand-in.
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installation } from '#main/base/installation.ts';
import { app } from './electron-stand-in.ts';

export function loadMain() {
  const standIn = new URL('electron-stand-in.ts', import.meta.url).href;
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url: standIn, shortCircuit: true } : next(name, context),
  });
  // A packaged program has nothing between its own name and its arguments.
  process.argv.splice(1, 1);
  const { main } = JSON.parse(readFileSync(join(installation.root, 'package.json'), 'utf8'));
  return import(pathToFileURL(join(installation.root, main)).href);
}

// Run by itself, it stands for the desktop program.
if (import.meta.main) {
  app.on('exited', (status) => process.exit(status));
  await loadMain();
}
