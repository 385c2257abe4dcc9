import { FONT_FAMILY, FONT_SIZE, toSvg, type Scene, type SceneNode } from '#app/drawing/scene/scene.ts';

const PIXEL_RATIO = 2;

function writeText(context: OffscreenCanvasRenderingContext2D, { attributes, children }: SceneNode): void {
  const { x, y, fill, transform = 'none', 'text-anchor': anchor } = attributes;
  context.setTransform(new DOMMatrix().scale(PIXEL_RATIO).multiply(new DOMMatrix(String(transform))));
  context.font = `${attributes['font-weight'] ?? 400} ${attributes['font-size'] ?? FONT_SIZE}px ${FONT_FAMILY}`;
  context.textAlign = anchor === 'middle' ? 'center' : anchor === 'end' ? 'end' : 'start';
  context.fillStyle = String(fill);
  context.fillText(children.join(''), Number(x), Number(y));
}

/** A scene as a PNG file, sharp enough to print. An SVG image cannot use the page's font, so the text goes on after it. */
export async function sceneImage(scene: Scene): Promise<Blob> {
  const { texts = [], shapes = [] } = Object.groupBy(scene.nodes, ({ tag }) => (tag === 'text' ? 'texts' : 'shapes'));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(toSvg({ ...scene, nodes: shapes }))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(scene.width * PIXEL_RATIO, scene.height * PIXEL_RATIO);
  const context = canvas.getContext('2d')!;
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  for (const node of texts) writeText(context, node);
  return canvas.convertToBlob();
}
