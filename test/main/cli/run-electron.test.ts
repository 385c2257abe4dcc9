import { expect, test, vi } from 'vitest';
import { runElectron } from '#main/cli/run-electron.ts';

// Node stands in for Electron, and prints what Chromium prints.
test.each([
  [
    '[1:FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not configured correctly.',
    133,
    /sandbox/,
  ],
  ['[1:FATAL:zygote_host_impl_linux.cc:128] No usable sandbox! If you are running on Ubuntu 23.10+', 133, /sandbox/],
  ['electron: error while loading shared libraries: libnss3.so', 127, /library/],
  ['springlab: The self-test failed.', 1, /^none$/],
  ['[1:FATAL:sandbox_linux.cc] in a helper that was started again', 0, /^none$/],
])('Electron ends with "%s"', async (words, status, expected) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const ended = await runElectron(process.execPath, [
    '-e',
    `console.error(${JSON.stringify(words)}); process.exit(${status})`,
  ]);
  expect(write).toHaveBeenCalledWith(`${words}\n`);
  write.mockRestore();
  expect(ended.status).toBe(status);
  expect(ended.obstacle ?? 'none').toMatch(expected);
});
