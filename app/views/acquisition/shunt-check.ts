import { strainOfShunt, type Shunt } from '#app/acquisition/shunt.ts';
import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Column } from '#app/presentation/table.ts';
import type { UsedChannel } from './live-map.ts';

/** Raw readings by channel. */
export type Readings = Readonly<Record<string, number>>;

/** A gauge that has moved by less than this share of the shunt's strain does not have the shunt across it. */
const LEAST_RESPONSE = 0.2;

export interface ShuntRow {
  gauge: string;
  channel: string;
  expected: number;
  /** Strain. NaN without a reading. */
  measured: number;
  /** By size, as a share of the expected strain. Null while the shunt is not across the gauge. */
  error: number | null;
  result: string;
  tone: 'good' | 'warning' | 'danger' | undefined;
}

interface ShuntCheck {
  shunt: Shunt;
  tolerance: number;
  /** Without the shunt. */
  open: Readings;
  /** With it. A channel that is not here is read live. */
  held: Readings;
}

/** Each gauge's reading of a shunt, through its own calibration, against the strain that the shunt stands for. */
export function shuntRows(
  test: Test,
  channels: readonly UsedChannel[],
  { shunt, tolerance, open, held }: ShuntCheck,
): ShuntRow[] {
  return channels.flatMap(({ name, gauge, scale, latest }): ShuntRow[] => {
    if (!gauge || !scale) return [];
    const expected = strainOfShunt(gauge, shunt);
    const row = { gauge: gauge.name, channel: name, expected, measured: NaN, error: null };
    if (scale.problem) return [{ ...row, result: scale.problem, tone: 'warning' }];
    if (!(name in open)) return [{ ...row, result: '', tone: undefined }];
    const measured = (scale.convert(held[name] ?? latest) - scale.convert(open[name]!)) / modulusOf(test);
    if (Number.isNaN(measured)) return [{ ...row, result: 'No valid reading', tone: 'danger' }];
    const response = measured / expected;
    if (Math.abs(response) < LEAST_RESPONSE) return [{ ...row, measured, result: 'No response yet', tone: undefined }];
    const error = Math.abs(response) - 1;
    const isWithin = Math.abs(error) <= tolerance;
    // The sign rests on which arm is shunted, so it is pointed out and not judged.
    const notes = [
      isWithin ? 'Within tolerance' : 'Out of tolerance',
      response < 0 && 'other sign',
      !(name in held) && 'live',
    ];
    const tone = isWithin ? (response < 0 ? 'warning' : 'good') : 'danger';
    return [{ ...row, measured, error, result: notes.filter(Boolean).join(', '), tone }];
  });
}

export const shuntColumns: Column<ShuntRow>[] = [
  { title: 'Gauge', value: ({ gauge }) => gauge },
  { title: 'Expected', kind: 'strain', decimals: 0, value: ({ expected }) => expected },
  { title: 'Read', kind: 'strain', decimals: 0, value: ({ measured }) => measured },
  { title: 'Error', kind: 'percent', decimals: 2, value: ({ error }) => error },
  { key: 'result', title: 'Result', value: ({ result }) => result },
];
