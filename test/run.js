// The checks of `npm test`, against the built program. It is a script so that it can set a variable on every platform.
import { spawnSync } from 'node:child_process';

const env = { ...process.env, SPRINGLAB_BUILT: '1' };
for (const script of ['check', 'test:unit', 'test:e2e']) {
  const { status } = spawnSync(`npm run ${script}`, { shell: true, stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}
