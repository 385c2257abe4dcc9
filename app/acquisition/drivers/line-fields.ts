import { scpiValue } from '#app/acquisition/framing/bytes.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { readMissingMarker } from '#app/text/missing-marker.ts';
import { dimensionsOf } from '#app/units/find-unit.ts';
import { splitTitle } from '#app/units/title.ts';

export const separators = ['auto', 'comma', 'semicolon', 'tab', 'space'] as const;
export type Separator = (typeof separators)[number];

/** One number of a line, with the label before it and the unit after it, if it has them. */
export interface Field extends Channel {
  value: number;
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const LABELLED = /^(?:(\p{L}[^:=]*?)\s*[:=]\s*)?(?:([+-]?\s*(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*)?(.*)$/iu;
const NAME = /^[\p{L}\d][\p{L}\d _.#()-]{0,59}$/u;
/** What instruments print that the unit tables have no use for. */
const OTHER_UNITS = /^(counts?|ozf?|gf|[CF]|mA|A)$/i;

function splitLine(line: string, separator: Separator): string[] {
  const uses = (name: Separator, mark: string): boolean =>
    separator === 'auto' ? line.includes(mark) : separator === name;
  // Where a comma does not separate, it is the decimal mark.
  if (uses('semicolon', ';')) return line.replaceAll(',', '.').split(';');
  if (uses('tab', '\t') && !/,\s/.test(line)) return line.replaceAll(',', '.').split('\t');
  if (uses('comma', ',')) return line.split(',');
  return line
    .replaceAll(',', '.')
    .replace(/(?<=[:=])\s+|(?<=(?:^|\s)[+-])\s+(?=\d)/g, '')
    .trim()
    .split(/\s+/);
}

/** Reads lines of numbers such as `1.5,2`, `1,5;2`, `load:3 strain:4`, `3.258 lbF` or `12345,1.23,lbs,24.50,`. */
export class FieldParser {
  private readonly separator: Separator;
  private readonly knownUnits = new Set<string>();
  /** The field count of the last line that did not end in a separator. */
  private fullCount = 0;

  constructor(separator: Separator) {
    this.separator = separator;
  }

  /** Undefined unless the whole line is understood: damage in one field may have shifted the others. */
  parse(line: string): Field[] | undefined {
    const tokens = splitLine(line, this.separator);
    const endsInSeparator = tokens.at(-1)!.trim() === '';
    if (endsInSeparator && tokens.length !== this.fullCount) tokens.pop();
    const fields: Field[] = [];
    if (!tokens.every((token) => this.add(token.trim(), fields))) return this.parseLongLabels(line);
    if (!endsInSeparator) this.fullCount = tokens.length;
    return fields;
  }

  /** A line of column titles such as `Time (s), Load [kN]`. */
  titles(line: string): Channel[] | undefined {
    const tokens = splitLine(line.replace(/\s+(?=[([])/g, '').replace(/[,;]\s*$/, ''), this.separator);
    const titles = tokens.map((token) => splitTitle(token.trim()));
    return titles.every(({ name, unit }) => NAME.test(name) && (unit || !NUMBER.test(name))) ? titles : undefined;
  }

  /** Labels of several words, as in `Load_cell 1 output val: 12.30  Load_cell 2 output val: 4.5 kg`. */
  private parseLongLabels(line: string): Field[] | undefined {
    const [first = '', ...parts] = line.split(/[:=]/).map((part) => part.trim());
    const fields: Field[] = [];
    let name = first;
    for (const [index, part] of parts.entries()) {
      const [value = '', ...words] = part.split(/[,;]?\s+/);
      const isLast = index === parts.length - 1;
      const unit = words.length > (isLast ? 0 : 1) && this.isUnit(words[0]!) ? words.shift()! : '';
      if (!value || !NAME.test(name) || !this.add(`${name}:${value}${unit}`, fields)) return undefined;
      name = words.join(' ');
    }
    return fields.length > 0 && name === '' ? fields : undefined;
  }

  private add(token: string, fields: Field[]): boolean {
    if (NUMBER.test(token)) return fields.push({ name: '', unit: '', value: valueOf(token) }) > 0;
    const [, name = '', digits, rest] = LABELLED.exec(token) ?? [];
    if (rest === undefined) return false;
    if (digits !== undefined) {
      fields.push({ name, unit: rest, value: valueOf(digits.replace(/\s/g, '')) });
      return rest === '' || this.isUnit(rest);
    }
    const marker = rest === '' ? NaN : readMissingMarker(rest);
    if (marker !== undefined) return fields.push({ name, unit: '', value: marker }) > 0;
    const last = fields.at(-1);
    if (name || !last || last.unit || !this.isUnit(rest)) return false;
    last.unit = rest;
    return true;
  }

  private isUnit(text: string): boolean {
    if (this.knownUnits.has(text)) return true;
    const known =
      text.length <= 20 && (OTHER_UNITS.test(text) || (/[^\s.*()^]/.test(text) && dimensionsOf(text).length > 0));
    if (known && this.knownUnits.size < 100) this.knownUnits.add(text);
    return known;
  }
}

const valueOf = (digits: string): number => scpiValue(Number(digits));
