// The checks of `npm test`, against the built program. It is a script so that it can set variables on every platform.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

// Hundreds of threads and processes start from the same sources, and the cache lets them be compiled once.
const NODE_COMPILE_CACHE = join(import.meta.dirname, '../node_modules/.cache/compiled');
const env = { ...process.env, NODE_COMPILE_CACHE, SPRINGLAB_BUILT: '1' };
const statusOf = async (script) =>
  (await once(spawn(`npm run ${script}`, { shell: true, stdio: 'inherit', env }), 'close'))[0];

// The scripts of a stage run side by side.
for (const stage of [['lint', 'check:format', 'check:types'], ['test:unit'], ['test:e2e']]) {
  const statuses = await Promise.all(stage.map(statusOf));
  if (statuses.some((status) => status !== 0)) process.exit(1);
}
