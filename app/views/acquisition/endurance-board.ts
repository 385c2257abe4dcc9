import { bytesText, durationText, type Forecast } from '#app/acquisition/endurance/forecast.ts';
import type { CaptureStatus } from '#app/acquisition/live-view.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { given, type Figure } from '#app/presentation/table.ts';
import { ratioAxis } from '#app/views/fatigue/endurance.ts';

type Status = NonNullable<CaptureStatus['endurance']>;

export const diskText = ({ freeBytes, diskLasts }: Forecast): string =>
  `${bytesText(freeBytes)}, for ${durationText(diskLasts)}`;

export function boardFigures({ frequency, rate, forecast, plan }: Status): Figure[] {
  return given([
    { label: 'Frequency', kind: 'frequency', digits: 3, value: plan.cycleChannel && (frequency ?? 'Not cycling') },
    { label: 'Rate / starting rate', kind: 'percent', decimals: 1, value: rate?.present },
    { label: 'Time left', value: forecast?.timeLeft === undefined ? undefined : durationText(forecast.timeLeft) },
    { label: 'Disk space left', value: forecast && diskText(forecast) },
  ]);
}

export function boardWarnings({ idle, forecast, plan }: Status): string[] {
  const stalled =
    idle !== undefined && `No cycle on ${plan.cycleChannel} for ${durationText(idle)}. Check the rig and that channel.`;
  return [stalled, forecast?.warning].filter((warning) => typeof warning === 'string');
}

export function rateTrendPlot({ rate, plan }: Status): Plot | undefined {
  if (!rate) return undefined;
  const limit = 1 - (plan.stopOnRateDrop ?? 0);
  return {
    title: 'Spring rate',
    x: { title: 'Cycle' },
    y: ratioAxis(rate.trend, limit),
    series: [{ name: 'Rate', x: rate.cycles, y: rate.trend }],
    guides: plan.stopOnRateDrop ? [{ axis: 'y', value: limit, label: 'Stop' }] : [],
  };
}
