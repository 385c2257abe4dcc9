import { scpiValue } from '#app/acquisition/framing/bytes.ts';
import { readMissingMarker } from '#app/text/missing-marker.ts';

const PLACE = /\{([^{}]*)\}/g;
const NUMBER = String.raw`[+-]? *(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][+-]?\d+)?`;
const MARKER = String.raw`[+-]?(?:[A-Za-z.]{2,9}|-{3,12})`;
const LONGEST_LINE = 1000;

/** The titles between the braces of a pattern. */
export const titlesIn = (pattern: string): string[] => [...pattern.matchAll(PLACE)].map(([, title]) => title!);

function expressionOf(stretch: string, mayBeMarker: boolean): string {
  const literal = (text: string): string => text.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s*');
  // A place with no text before it would take any word for a marker.
  const place = (before: string): string => `\\s*(${NUMBER}${before || mayBeMarker ? `|${MARKER}` : ''})`;
  const parts = stretch.split(PLACE);
  // Two numbers with only a space between them need that space.
  const text = (part: string, index: number): string =>
    index > 0 && index < parts.length - 1 && !part.trim() ? '\\s' : literal(part);
  return parts.map((part, index) => (index % 2 === 0 ? text(part, index) : place(parts[index - 1]!))).join('');
}

function valueOf(text: string): number | undefined {
  return /\d/.test(text) ? scpiValue(Number(text.replaceAll(' ', '').replace(',', '.'))) : readMissingMarker(text);
}

/**
 * Reads lines by a pattern such as `W={Load (kg)}kg*T{Temp}`: braces stand for a number, `*` for any text, and all else
 * for itself. Each stretch between stars is found once, from left to right, so no line takes long.
 */
export function patternReader(pattern: string): (line: string) => number[] | undefined {
  const stretches = pattern.trim().split(/\*(?![^{]*\})/);
  const expressions = stretches.map((stretch, index) => {
    const end = index === stretches.length - 1 ? '$' : '';
    return new RegExp(expressionOf(stretch, index === 0) + end, index === 0 ? 'y' : 'g');
  });
  return (line) => {
    if (line.length > LONGEST_LINE) return undefined;
    const values: (number | undefined)[] = [];
    let at = 0;
    for (const expression of expressions) {
      expression.lastIndex = at;
      const match = expression.exec(line);
      if (!match) return undefined;
      values.push(...match.slice(1).map(valueOf));
      at = expression.lastIndex;
    }
    return values.every((value) => value !== undefined) ? values : undefined;
  };
}
