import { anyOf } from './any-of.ts';

const isOverRange = anyOf(
  String.raw`[+-]? ?(?:inf|infinity|∞|over|ovr|ovf|ovfl|ovl|ovld|o\.?l\.?|o\.?f\.?|under|1[.,]#inf\w*)`,
  String.raw`[+-]?(?:over|under)[ _-]?(?:flow|range|load)|out of range|range ?over|sat|saturated|überlauf`,
  String.raw`\+{3,}|-{7,}|[+-]{2,} ?over ?[+-]*|[<>]{2,}`,
);

const isAbsent = anyOf(
  String.raw`[+-]? ?(?:nan|1[.,]#\w+)|open|burn ?out|off|err|error|invalid|missing|no data|n/?a|n\.a\.|null|none|nil`,
  String.raw`단선|断線|断线|#(?:n/a|nv|[\p{L}/0]+[!?])|[-–—+*#?]+|[+-]?\*+\.\*+`,
);

/** What a cell stands for in place of a reading: ±∞ for over range, NaN for an open gauge or a spreadsheet's error. */
export function readMissingMarker(cell: string): number | undefined {
  if (isOverRange(cell)) return /^(?:[-<]|under)/i.test(cell) ? -Infinity : Infinity;
  return isAbsent(cell) ? NaN : undefined;
}

export const isMissingMarker = (cell: string): boolean => readMissingMarker(cell) !== undefined;
