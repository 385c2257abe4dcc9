import { greatest, max } from 'd3-array';
import { sizeOf, spanOf } from '#app/analysis/gauge-figures.ts';
import type { UnreadChannel } from '#app/analysis/result.ts';
import { margins } from '#app/margins/margins.ts';
import { describeProcessing } from '#app/signals/processing.ts';
import { boundLike, unbounded } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, subjects } from '#app/verdict/finding.ts';

// Rule 1. Every reading counts, whatever a setting makes of it.

const runSettings = ['window', 'cuts', 'zero', 'drift', 'spikes', 'lowPass'] as const;
export type Setting = (typeof runSettings)[number] | 'gate';

export function settingsInUse({ fatigue }: Evidence, { settings, result }: RunEvidence): Setting[] {
  const hasGate = result.kind === 'dynamic' && Boolean(fatigue?.gate);
  // An indicator that was not balanced shows no stress before its zero. Rule 6 checks that zero against the load.
  const isBalance = result.kind === 'static' && 'reading' in (settings.processing.zero ?? {});
  const processing = { ...settings.processing, ...(isBalance && { zero: undefined }) };
  return [
    ...runSettings.filter((name) => describeProcessing({ [name]: processing[name] }).length > 0),
    ...(hasGate ? (['gate'] as const) : []),
  ];
}

export function boundAsRecorded({ run, names, measured: { asRecorded } }: Reading): Bound[] {
  if (asRecorded?.isClipped) return [unbounded(run, names.gauge)];
  return asRecorded ? [{ ...names, stress: sizeOf(asRecorded), damage: asRecorded.damage ?? undefined }] : [];
}

/** A channel with no gauge has no baseline of its own, so it takes one in proportion to its swing. */
function boundUnread(evidence: Evidence, run: string, channel: UnreadChannel): Bound & { stress: number } {
  const own = { run, gauge: channel.name, stress: sizeOf(channel), damage: channel.damage ?? undefined };
  const widest = greatest(evidence.run(run)?.readings ?? [], ({ measured }) => spanOf(measured));
  if (channel.cause !== 'no-gauge' || !widest?.measured.baseline) return own;
  const gain = spanOf(channel) / spanOf(widest.measured) || 0;
  const damage = max([own, boundLike(evidence, widest, { gain, offset: 0 })], (bound) => bound.damage);
  return { ...own, stress: own.stress + gain * Math.abs(widest.measured.baseline), damage };
}

export const everyReading = {
  processing: doubtKind((evidence) =>
    evidence.runs.flatMap((run) => {
      const [settings, bounds] = [settingsInUse(evidence, run), run.readings.flatMap(boundAsRecorded)];
      if (settings.length === 0 || bounds.length === 0) return [];
      const damage = max(run.readings, ({ measured }) => ('damage' in measured ? measured.damage : null));
      const stressRatio = max(bounds, ({ stress }) => stress)! / run.highest;
      const damageRatio = (max(bounds, (bound) => bound.damage) ?? 0) / (damage ?? Infinity) || 0;
      const isMinor = !(stressRatio > 1 + margins.worthNoting || damageRatio > margins.damageWorthNoting);
      return { run: run.name, cause: settings.join(), facts: { settings, stressRatio, damageRatio }, bounds, isMinor };
    }),
  ),

  unread: doubtKind((evidence) =>
    evidence.analysis.runs.flatMap(({ name: run, unread }) =>
      unread.map((channel) => {
        const [{ name, cause }, bound] = [channel, boundUnread(evidence, run, channel)];
        const [{ stress }, bounds] = [bound, [bound]];
        const isMinor = stress <= Math.abs(evidence.analysis.peak?.stress ?? Infinity);
        return { run, gauge: name, cause: cause === 'kind' ? cause : name, facts: { cause, stress }, bounds, isMinor };
      }),
    ),
  ),

  'not-analysed': doubtKind(
    ({ analysis }) =>
      analysis.problems.map(({ name, message }) => ({
        run: name,
        cause: message,
        facts: { message },
        opens: subjects,
      })),
    { isGrave: true },
  ),
};
