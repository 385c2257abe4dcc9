import { textWidth } from '#app/drawing/scene/scene.ts';

/** Calibri is narrower than the face that `textWidth` is made for; a point is 4/3 of a pixel. */
const PIXELS_PER_POINT = (4 / 3) * 0.93;
const LINE_PIXELS_PER_POINT = 1.68;
const CELL_PADDING = 8;

/** The width of a cell that holds this text on one line, in pixels. A workbook cannot ask its reader to fit a cell. */
export function cellWidth(text: string, points = 10): number {
  return textWidth(text, points * PIXELS_PER_POINT) + CELL_PADDING;
}

function lineCount(paragraph: string, width: number, points: number): number {
  const room = Math.max(1, width - CELL_PADDING);
  let [lines, used] = [1, 0];
  for (const word of paragraph.split(/(?<= )/)) {
    if (used > 0 && used + textWidth(word.trimEnd(), points * PIXELS_PER_POINT) > room) [lines, used] = [lines + 1, 0];
    used += textWidth(word, points * PIXELS_PER_POINT);
    while (used > room + points) [lines, used] = [lines + 1, used - room];
  }
  return lines;
}

/** The height of a cell that holds this text wrapped to a width, in pixels. */
export function cellHeight(text: string, width: number, points = 10): number {
  const lines = text.split('\n').reduce((count, paragraph) => count + lineCount(paragraph, width, points), 0);
  return Math.ceil(lines * points * LINE_PIXELS_PER_POINT) + 2;
}

/** As much of the text as one line of this width holds. */
export function oneLine(text: string, width: number, points = 10): string {
  const line = text.replace(/\s+/g, ' ');
  if (cellWidth(line, points) <= width) return line;
  let kept = '';
  for (const character of line) {
    if (cellWidth(`${kept}${character}…`, points) > width) break;
    kept += character;
  }
  return `${kept}…`;
}
