import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const NUMERIC = join(import.meta.dirname, '../../../app/numeric');
const OPTIONS = '--outFile kernels.wasm -O3 --enable simd --runtime stub --noAssert --importMemory'.split(' ');

/** @returns {Promise<number[]>} the bytes of the WebAssembly module */
export async function compileKernels() {
  /** @type {number[]} */
  let bytes = [];
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', join(NUMERIC, 'assembly'), ...OPTIONS], {
    writeFile: (_, contents) => void (bytes = Array.from(contents)),
  });
  if (error) throw new Error(String(stderr));
  return bytes;
}

if (import.meta.main) {
  const path = join(NUMERIC, 'kernels.generated.json');
  writeFileSync(path, `${JSON.stringify(await compileKernels())}\n`);
}
