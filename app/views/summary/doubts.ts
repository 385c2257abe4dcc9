import { greatest } from 'd3-array';
import { describeDoubt, describeReach } from '#app/analysis/evidence/doubts.ts';
import { sizeOf } from '#app/analysis/evidence/evidence.ts';
import type { Doubt, MeasuredGauge, RunAnalysis, TestAnalysis, Verdict } from '#app/analysis/result.ts';
import type { Span } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export function describeAcceptance({ by, reason, date }: NonNullable<Doubt['accepted']>): string {
  return `Accepted by ${by}${date ? ` on ${date}` : ''}: ${reason}`;
}

export function openDoubtLines({ doubts }: Verdict, units: DisplayUnits): string[] {
  return doubts.filter(({ accepted }) => !accepted).map((doubt) => describeDoubt(doubt, units));
}

export function noteLines({ notes }: Verdict, units: DisplayUnits): string[] {
  return notes.map((note) => describeDoubt(note, units));
}

/** The open doubts and then the notes, as warnings. */
export function doubtLines(verdict: Verdict, units: DisplayUnits): string[] {
  return [...openDoubtLines(verdict, units), ...noteLines(verdict, units)];
}

/** Each accepted doubt, with who accepted it and why. */
export function acceptedLines({ doubts }: Verdict, units: DisplayUnits): string[] {
  return doubts.flatMap((doubt) =>
    doubt.accepted ? [[doubt.seen, ...describeReach(doubt, units), describeAcceptance(doubt.accepted)].join(' ')] : [],
  );
}

/** A doubt in the parts that the screen sets apart. */
export interface DoubtView {
  doubt: Doubt;
  /** Tells it from the other doubts of its test. */
  key: string;
  reach: string;
  /** What to do, or who accepted it. */
  closing: string;
  /** Where its signal is, if it has one. */
  signal?: { runId: string; gauge: string };
}

export function doubtViews(
  { verdict, runs }: TestAnalysis,
  units: DisplayUnits,
): Record<'doubts' | 'notes', DoubtView[]> {
  const viewOf = (doubt: Doubt): DoubtView => {
    const run = runs.find(({ name }) => name === doubt.run);
    const gauges: readonly MeasuredGauge[] = run?.gauges ?? [];
    const gauge = doubt.gauge ?? greatest(gauges, sizeOf)?.name;
    const isRecorded = !run?.leftOut.some(({ name, cause }) => name === gauge && cause !== 'health');
    return {
      doubt,
      key: JSON.stringify([doubt.code, doubt.run, doubt.gauge]),
      reach: describeReach(doubt, units).join(' '),
      closing: doubt.accepted ? describeAcceptance(doubt.accepted) : doubt.remedy,
      signal: run && gauge !== undefined && isRecorded ? { runId: run.id, gauge } : undefined,
    };
  };
  return { doubts: verdict.doubts.map(viewOf), notes: verdict.notes.map(viewOf) };
}

/** The part of a run to show for a doubt: its period, with as much again or a few seconds on each side. */
export function spanAround({ period }: Doubt, { start, duration }: RunAnalysis): Span | undefined {
  if (!period || !duration) return undefined;
  const margin = Math.max((period.end - period.start) / 2, Math.min(1, duration / 20));
  return { min: Math.max(start, period.start - margin), max: Math.min(start + duration, period.end + margin) };
}
