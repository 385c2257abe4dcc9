import type { Progress } from '#main/base/call.ts';
import { throttled } from '#main/base/progress.ts';

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** Korean, Japanese and Chinese characters take two columns of a terminal. */
function columnsOf(text: string): number {
  return text.length + (text.match(/[\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu)?.length ?? 0);
}

/** Prints aligned columns: text to the left, and figures to the right. */
export function printTable(
  rows: readonly (readonly string[])[],
  isText = (column: number): boolean => column === 0,
): void {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, columnsOf(cell))));
  for (const row of rows) {
    const cells = row.map((cell, index) => {
      const padding = ' '.repeat(widths[index]! - columnsOf(cell));
      return isText(index) ? cell + padding : padding + cell;
    });
    console.log(cells.join('  ').trimEnd());
  }
}

/** Runs work with a line of progress on standard error, when that is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => undefined);
  try {
    return await work(throttled((fraction) => process.stderr.write(`\r${label} ${Math.floor(fraction * 100)} %`)));
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}
