import { themeColour } from './chart-style.ts';

const MARGIN = 12;
const TITLE_HEIGHT = 24;

/** A chart's canvas as a PNG file, on an opaque ground and under its title. */
export function chartImage(chart: HTMLCanvasElement, title: string): Promise<Blob> {
  const scale = chart.width / chart.clientWidth;
  const [width, height] = [chart.clientWidth + 2 * MARGIN, chart.clientHeight + TITLE_HEIGHT + 2 * MARGIN];
  const image = new OffscreenCanvas(width * scale, height * scale);
  const context = image.getContext('2d')!;
  context.scale(scale, scale);
  context.fillStyle = themeColour('surface');
  context.fillRect(0, 0, width, height);
  context.fillStyle = themeColour('text');
  context.font = '600 13px Pretendard';
  context.fillText(title, MARGIN, MARGIN + 13);
  context.drawImage(chart, MARGIN, MARGIN + TITLE_HEIGHT, chart.clientWidth, chart.clientHeight);
  return image.convertToBlob();
}
