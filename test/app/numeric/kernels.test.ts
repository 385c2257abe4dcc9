import { expect, test } from 'vitest';
import code from '#app/numeric/kernels.generated.json' with { type: 'json' };
import { compileKernels } from './compile-kernels.js';

test('the compiled kernels are those of their source (npm run kernels)', async () => {
  expect(code).toEqual(await compileKernels());
});
