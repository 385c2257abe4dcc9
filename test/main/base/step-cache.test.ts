import { expect, test } from 'vitest';
import { StepCache } from '#main/base/step-cache.ts';

test('a full cache forgets what was used longest ago, and never keeps a failure', async () => {
  const cache = new StepCache({ capacity: 2500 });
  const computed = [];
  const ask = (key) => cache.remember(key, async () => (computed.push(key), new Uint8Array(1000)));
  await expect(cache.remember('a', () => Promise.reject(new Error('failed')))).rejects.toThrow('failed');
  for (const key of ['a', 'b', 'a', 'c', 'a', 'b']) await ask(key);
  expect(computed).toEqual(['a', 'b', 'c', 'b']);
});
