import { expect, test } from 'vitest';
import code from '#app/numeric/kernels.generated.json' with { type: 'json' };
import { compileKernels } from '#kernels/compile.js';

test('the compiled kernels are those of their source (npm run kernels)', async () => {
  expect(code).toEqual(await compileKernels());
});
