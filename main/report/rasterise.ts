import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { toSvg, type Scene } from '#app/drawing/scene/scene.ts';
import { installation } from '#main/base/installation.ts';

const FONT_FILES = ['PretendardJP-Regular.otf', 'PretendardJP-SemiBold.otf'];
/** About 250 dots to the inch, across an A4 page. */
const PICTURE_WIDTH = 1800;

// This module is loaded on first use, once to a thread, and the renderer may be started only once.
await initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
const fontBuffers = await Promise.all(FONT_FILES.map((name) => readFile(join(installation.fonts, name))));

/** A drawing as a PNG file, with no window and with the bundled font, which has Korean and Japanese. */
export function rasterise(scene: Scene): Uint8Array {
  const renderer = new Resvg(toSvg(scene), {
    fitTo: { mode: 'width', value: PICTURE_WIDTH },
    font: { fontBuffers, defaultFontFamily: 'Pretendard JP' },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
