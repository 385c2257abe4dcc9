import type { LiveView } from '#app/acquisition/live-view.ts';
import type { Axis, Plot } from '#app/presentation/plot.ts';
import { roleNames } from './channel-uses.ts';
import type { UsedChannel } from './live-map.ts';

function axisOf({ scale, role, unit }: UsedChannel): Axis {
  if (!scale || scale.problem) return { title: unit ? `Reading (${unit})` : 'Reading' };
  return { title: role ? roleNames[role] : 'Stress from zero', kind: scale.kind };
}

/** A chart has two axes, so of these channels it keeps the ones that share an axis with the latest two kinds. */
export function onTwoAxes(channels: readonly UsedChannel[]): UsedChannel[] {
  const kept = [...new Set(channels.map((channel) => axisOf(channel).title).reverse())].slice(0, 2);
  return channels.filter((channel) => kept.includes(axisOf(channel).title));
}

/** The last `seconds` of some channels, calibrated where they can be. */
export function stripPlot(channels: readonly UsedChannel[], traces: LiveView['traces'], seconds: number): Plot {
  const axes = channels.map(axisOf);
  const [left = { title: 'Reading' }] = axes;
  const series = channels.map(({ name, scale, zero = 0 }, index) => {
    const { times = [], values = [] } = traces.find(({ channel }) => channel === name) ?? {};
    const y = values.map((value) => (scale && !scale.problem ? scale.convert(value) : value - zero));
    return { name, x: times, y, right: axes[index]!.title !== left.title };
  });
  const right = axes.find(({ title }) => title !== left.title);
  return {
    title: 'Strip chart',
    x: { title: 'Time before now', kind: 'time', min: -seconds, max: 0 },
    y: left,
    right,
    series,
  };
}
