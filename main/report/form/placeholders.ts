import type { Element } from '@xmldom/xmldom';
import { all } from './dom.ts';

/** The second brace may be missing, so that a slip is pointed out and not printed. */
const PLACEHOLDER = /\{\{([^{}]*)(\}\})?/g;

export interface Placeholder {
  /** What stands between the braces. */
  typed: string;
  isClosed: boolean;
  start: number;
  end: number;
}

export function placeholdersIn(text: string): Placeholder[] {
  return Array.from(text.matchAll(PLACEHOLDER), ({ 0: whole, 1: typed, 2: closing, index }) => ({
    typed: typed!,
    isClosed: closing !== undefined,
    start: index,
    end: index + whole.length,
  }));
}

/** The pieces of a cell's text or of a paragraph, without the guides to pronunciation. */
export const runsOf = (holder: Element): Element[] =>
  all(holder, 't').filter(({ parentNode }) => parentNode!.localName !== 'rPh');

export const textsOf = (runs: readonly Element[]): string[] => runs.map(({ textContent }) => textContent ?? '');

export const textOf = (holder: Element): string => textsOf(runsOf(holder)).join('');

/** The pieces of a text with its names filled in. A name that is split over pieces takes the look of its first. */
export function filledPieces(pieces: readonly string[], fill: (placeholder: Placeholder) => string): string[] {
  const whole = pieces.join('');
  const placeholders = placeholdersIn(whole);
  let end = 0;
  return pieces.map((piece) => {
    const start = end;
    end += piece.length;
    let [filled, at] = ['', start];
    for (const placeholder of placeholders.filter((each) => each.end > start && each.start < end)) {
      if (placeholder.start >= start) filled += whole.slice(at, placeholder.start) + fill(placeholder);
      at = placeholder.end;
    }
    return filled + whole.slice(at, end);
  });
}
