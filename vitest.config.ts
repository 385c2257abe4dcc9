import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      // The core keeps no state between tests, so its files can share a process and what it has loaded.
      { extends: true, test: { name: 'core', include: ['test/app/**/*.test.ts'], isolate: false } },
      { extends: true, test: { name: 'machine', include: ['test/**/*.test.ts'], exclude: ['test/app/**'] } },
    ],
    setupFiles: ['test/support/setup.ts'],
    // Many tests wait on a child process or a port, so each core is given a file.
    maxWorkers: '100%',
    // The tests that run side by side within a file wait on instruments, in real time.
    maxConcurrency: 12,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
