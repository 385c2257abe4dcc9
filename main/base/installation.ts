import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function packageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : packageRoot(dirname(folder));
}

const root = packageRoot(import.meta.dirname);

// Node 24 runs the sources as they are, which the tests and benchmarks use.
const fromSource = import.meta.filename.endsWith('.ts');

/** Where this copy of the program keeps its own files. */
export const installation = {
  root,
  version: (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version,
  /** The folders of the code that computes. */
  code: (fromSource ? ['app', 'main'] : ['out/main']).map((folder) => join(root, folder)),
  resources: join(root, 'resources'),
  fonts: join(root, fromSource ? 'node_modules/pretendard-jp/dist/public/static' : 'out/main/fonts'),
  renderer: join(root, 'out/renderer'),
  preload: join(root, 'out/preload/preload.cjs'),
  worker: join(root, fromSource ? 'main/workers/worker.ts' : 'out/main/worker.js'),
  checksum: join(root, fromSource ? 'main/import/checksum-thread.ts' : 'out/main/checksum.js'),
  acquisition: join(root, fromSource ? 'main/acquisition/process/entry.ts' : 'out/main/acquisition.js'),
};
