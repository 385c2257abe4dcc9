import type { Border, Fill, Font, Style } from 'exceljs';
import type { Tone } from '#app/presentation/table.ts';

export type CellStyle = Partial<Style>;

const INK = 'FF1B2029';
const MUTED = 'FF59626F';
const ACCENT = 'FF1463B8';

const font = (size: number, argb = INK, bold = false): Partial<Font> => ({
  name: 'Calibri',
  size,
  bold,
  color: { argb },
});
const fill = (argb: string): Fill => ({ type: 'pattern', pattern: 'solid', fgColor: { argb } });
const rule = (argb: string): Partial<Border> => ({ style: 'thin', color: { argb } });

const left = { horizontal: 'left', vertical: 'middle', wrapText: true } as const;
const hairline = { bottom: rule('FFE0E3E9') };

export const styles = {
  title: { font: font(15, INK, true), alignment: left },
  reportName: { font: font(20, ACCENT, true), alignment: left },
  chapter: { font: font(15, INK, true), alignment: { ...left, vertical: 'bottom' }, border: { bottom: rule(ACCENT) } },
  reference: { font: font(11, INK, true), alignment: { ...left, horizontal: 'right' } },
  lab: { font: font(11, MUTED, true), alignment: left },
  note: { font: font(9, MUTED), alignment: left },
  text: { font: font(10), alignment: left },
  heading: { font: font(11, ACCENT, true), alignment: { ...left, vertical: 'bottom' } },
  banner: { font: font(12, INK, true), alignment: { ...left, indent: 1 } },
  columnHeading: {
    font: font(9, MUTED, true),
    fill: fill('FFEEF1F5'),
    alignment: left,
    border: { bottom: rule('FFA3ABB8') },
  },
  label: { font: font(10, MUTED), alignment: left, border: hairline },
  cell: { font: font(10), alignment: left, border: hairline },
  caption: { font: font(10), alignment: { ...left, vertical: 'top' } },
  signature: { font: font(9, MUTED), alignment: { ...left, vertical: 'top' }, border: { top: rule(MUTED) } },
} satisfies Record<string, CellStyle>;

const tones: Record<Tone, { ink: string; ground: string }> = {
  good: { ink: 'FF136C3E', ground: 'FFE6F5EC' },
  danger: { ink: 'FFB92525', ground: 'FFFDEEEE' },
  warning: { ink: 'FF835400', ground: 'FFFDF5E1' },
  neutral: { ink: INK, ground: 'FFEEF1F5' },
};

export function toned(style: CellStyle, tone: Tone | undefined): CellStyle {
  return tone
    ? { ...style, font: { ...style.font, color: { argb: tones[tone].ink } }, fill: fill(tones[tone].ground) }
    : style;
}

export function aligned(style: CellStyle, horizontal: 'left' | 'right' | 'center', indent = 0): CellStyle {
  return { ...style, alignment: { ...style.alignment, horizontal, indent } };
}

/** The low and high ends of a colour scale. */
export const heatColours = [{ argb: 'FFFFF9E5' }, { argb: 'FFF08A3C' }];
