import { toSvg, type Scene } from '#app/drawing/scene.ts';

const PIXEL_RATIO = 2;

/** A scene as a PNG file, sharp enough to print. */
export async function sceneImage(scene: Scene): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(toSvg(scene).toWellFormed())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(scene.width * PIXEL_RATIO, scene.height * PIXEL_RATIO);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
