// Runs each benchmark in a process of its own: all of them, or those named, as in `npm run bench -- rainflow`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const SUFFIX = '.bench.ts';
const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) {
  if (!all.includes(name)) throw new Error(`There is no benchmark "${name}". Choose from ${all.join(', ')}.`);
  console.log(`\n${name}`);
  const env = { ...process.env, SPRINGLAB_BUILT: '1' };
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, name + SUFFIX)], { stdio: 'inherit', env });
  if (status !== 0) process.exitCode = 1;
}
