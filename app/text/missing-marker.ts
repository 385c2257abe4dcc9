import { anyOf } from './any-of.ts';

/** What stands in a cell for a sample that was not taken: over range, an open gauge, a spreadsheet's error. */
export const isMissingMarker = anyOf(
  String.raw`[+-]? ?(?:nan|inf|infinity|∞|over|ovr|ovf|ovfl|ovl|ovld|o\.?l\.?|o\.?f\.?|under|1[.,]#\w+)`,
  String.raw`[+-]?(?:over|under)[ _-]?(?:flow|range|load)|out of range|range ?over|sat|saturated`,
  String.raw`open|burn ?out|off|err|error|invalid|missing|no data|n/?a|n\.a\.|null|none|nil|überlauf|단선|断線|断线`,
  String.raw`#(?:n/a|nv|[\p{L}/0]+[!?])|[-–—+*#?]+|[+-]?\*+\.\*+|[<>]{2,}`,
);
