import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

const listModules = (area) => `
  import { registerHooks } from 'node:module';
  registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });
  await import('#main/${area}/tasks.ts');`;

// Building the schemas of springs and tests would take each thread longer than a short job does.
it.each(['import', 'analysis'])('starts a thread for %s without the schemas of what a user enters', (area) => {
  const loaded = execFileSync(process.execPath, ['--input-type=module', '--eval', listModules(area)], {
    encoding: 'utf8',
  });
  expect(loaded).toContain('main/recordings/open-recording.ts');
  expect(loaded).not.toContain('app/units/quantity.ts');
});
