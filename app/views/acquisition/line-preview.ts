import { lines } from '#app/acquisition/drivers/lines.ts';
import { attempt } from '#app/errors/attempt.ts';
import { formatPlain } from '#app/units/format-number.ts';

export interface PreviewLine {
  line: string;
  /** Undefined for a line that is not read. */
  reading: string | undefined;
}

function valueText(value: number, unit: string): string {
  if (Number.isFinite(value)) return `${formatPlain(value, 9)} ${unit}`.trim();
  return Number.isNaN(value) ? 'missing' : 'over range';
}

/** What the text driver makes of each line with these settings. Empty while the settings are faulty. */
export function previewLines(settings: unknown, sample: readonly { text: string; bytes: Uint8Array }[]): PreviewLine[] {
  const decoder = attempt(() => lines.protocol(settings).createDecoder()).value;
  if (!decoder) return [];
  decoder.pause();
  return sample.map(({ text: line, bytes }) => {
    const found = decoder.push(Uint8Array.of(...bytes, 10)).find((decoded) => decoded.kind === 'reading');
    const values = found?.channels.map(({ name, unit }, index) => `${name} = ${valueText(found.values[index]!, unit)}`);
    const time = found?.time === undefined ? [] : [`time = ${valueText(found.time, 's')}`];
    return { line, reading: values && [...time, ...values].join(', ') };
  });
}
