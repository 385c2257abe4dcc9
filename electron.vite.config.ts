import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { thirdPartyNotices } from './resources/licences/collect-notices.ts';

const at = (path: string): string => resolve(import.meta.dirname, path);

/** The faces that the reports' pictures are drawn with, and their licence. */
const reportFonts: Plugin = {
  name: 'report-fonts',
  generateBundle() {
    for (const file of [
      'public/static/PretendardJP-Regular.otf',
      'public/static/PretendardJP-SemiBold.otf',
      'LICENSE.txt',
    ]) {
      const source = readFileSync(at(`node_modules/pretendard-jp/dist/${file}`));
      this.emitFile({ type: 'asset', fileName: `fonts/${basename(file)}`, source });
    }
  },
};

/** Each of these files makes one chunk with all that it imports. Every thread takes a millisecond for each chunk that it loads. */
const mainChunks = [
  // Apart from the rest, because `springlab --version` needs no more.
  { name: 'start', test: /main.base.(failure|installation)\.ts$/, priority: 1 },
  { name: 'samples', test: /main.analysis.tasks\.ts$/ },
];

const notices = thirdPartyNotices();

// The packages under `dependencies` stay outside the bundles. All others are bundled, which starts faster.
export default defineConfig({
  main: {
    plugins: [reportFonts, notices.collect],
    build: {
      rollupOptions: {
        input: {
          electron: at('main/electron/main.ts'),
          cli: at('main/cli/main.ts'),
          worker: at('main/workers/worker.ts'),
          checksum: at('main/import/checksum-thread.ts'),
          acquisition: at('main/acquisition/process/entry.ts'),
        },
        output: { format: 'es', codeSplitting: { groups: mainChunks } },
      },
    },
  },
  preload: {
    build: {
      rollupOptions: {
        input: at('main/electron/preload.ts'),
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: at('renderer'),
    plugins: [vue(), notices.collect, notices.write],
    build: {
      outDir: at('out/renderer'),
      // The browser host shows the same bundle, in browsers older than Electron's.
      target: 'es2022',
      minify: true,
      chunkSizeWarningLimit: 1500,
      rollupOptions: { input: at('renderer/index.html') },
    },
  },
});
