import type { Envelope } from '#app/import/envelope.ts';
import type { ChannelSummary } from '#app/import/file-summary.ts';
import type { Plot } from '#app/presentation/plot.ts';

const FEW_POINTS = 30;

/** One channel from start to end, in the file's own unit. */
export function previewPlot(channel: ChannelSummary, { span, least, most }: Envelope): Plot {
  const rate = channel.unevenTime ? null : channel.sampleRate;
  const extremes = span === 1 ? [least] : [least, most];
  const x = least.flatMap((_, pair) =>
    extremes.map(() => (rate ? (channel.start ?? 0) + (pair * span) / rate : pair * span + 1)),
  );
  const y = least.flatMap((_, pair) => extremes.map((values) => (Number.isFinite(values[pair]) ? values[pair]! : NaN)));
  const ticks = x.length <= FEW_POINTS ? x.map((value) => ({ value, label: String(value) })) : undefined;
  return {
    title: channel.name,
    x: rate ? { title: 'Time', kind: 'time' } : { title: 'Sample', ticks },
    y: { title: channel.unit ? `Reading (${channel.unit})` : 'Reading' },
    series: [{ name: channel.name, x, y, style: ticks ? 'line-points' : 'line' }],
  };
}
