import type { NumberStyle } from './workbook.ts';

export function builtInStyle(id: number): NumberStyle {
  const within = (...spans: [number, number][]): boolean => spans.some(([first, last]) => id >= first && id <= last);
  if (within([9, 10])) return 'percent';
  if (within([18, 21], [32, 35], [45, 47])) return 'clock';
  return within([14, 22], [27, 36], [50, 58]) ? 'date' : 'plain';
}

export function styleOfCode(code: string): NumberStyle {
  if (/^0{2,}$/.test(code)) return { zeros: code.length };
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'clock';
  return symbols.includes('%') ? 'percent' : 'plain';
}
