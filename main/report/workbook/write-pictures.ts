import { max, range } from 'd3-array';
import type { Block, ReportPhotograph } from '#app/report/document.ts';
import { rasterise } from '#main/report/rasterise.ts';
import { FORM_COLUMNS } from './page-layout.ts';
import { type Page, ROW_HEIGHT } from './page.ts';
import { styles } from './styles.ts';
import { parts } from './write-form.ts';
import { HEADING_HEIGHT, writeHeading } from './write-table.ts';

export interface Size {
  width: number;
  height: number;
}

/** As shares of the page's width. */
const TALLEST_PICTURE = 0.62;
const TALLEST_PHOTOGRAPH = 0.42;
const PHOTOGRAPHS_ACROSS = 2;

export function fitted({ width, height }: Size, room: Size): Size {
  const scale = Math.min(room.width / width, room.height / height);
  return { width: width * scale, height: height * scale };
}

export function writePicture(page: Page, { title, scene, description }: Block & { type: 'picture' }): void {
  const size = fitted(scene, { width: page.width - 1, height: TALLEST_PICTURE * page.width });
  page.keepTogether(HEADING_HEIGHT + size.height + ROW_HEIGHT);
  writeHeading(page, title);
  const from = page.reserve(size.height + 1)((page.width - size.width - 1) / 2, 0);
  page.drawings.push({ description, image: rasterise(scene), format: 'png', from, ...size });
}

/** Side by side on a form, each standing on its numbered caption. */
export function writePhotographs(page: Page, photographs: readonly ReportPhotograph[]): void {
  const spans = parts(PHOTOGRAPHS_ACROSS);
  const columnWidth = page.width / FORM_COLUMNS;
  const room = {
    width: Math.min(...spans.map(([first, last]) => last - first + 1)) * columnWidth,
    height: TALLEST_PHOTOGRAPH * page.width,
  };
  for (const first of range(0, photographs.length, PHOTOGRAPHS_ACROSS)) {
    const row = photographs.slice(first, first + PHOTOGRAPHS_ACROSS).map((photograph, place) => ({
      image: photograph.jpeg,
      size: fitted(photograph, room),
      span: spans[place]!,
      value: [`Photograph ${first + place + 1}`, photograph.caption].filter(Boolean).join(': '),
      style: styles.caption,
    }));
    const height = ROW_HEIGHT * Math.ceil(max(row, ({ size }) => size.height + 8)! / ROW_HEIGHT);
    page.keepTogether(height + page.heightOf(row));
    const cornerAt = page.reserve(height);
    for (const { image, size, span, value } of row) {
      const from = cornerAt(span[0] * columnWidth, height - size.height - 2);
      page.drawings.push({ description: value, image, format: 'jpeg', from, ...size });
    }
    page.addRow(row);
  }
}
