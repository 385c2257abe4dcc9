// The checks of `npm test`, against the built program. It is a script so that it can set variables on every platform.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

// Hundreds of threads and processes start from the same sources, and the cache lets them be compiled once.
const NODE_COMPILE_CACHE = join(import.meta.dirname, '../node_modules/.cache/compiled');
const env = { ...process.env, NODE_COMPILE_CACHE, SPRINGLAB_BUILT: '1' };
for (const script of ['check', 'test:unit', 'test:e2e']) {
  const { status } = spawnSync(`npm run ${script}`, { shell: true, stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}
