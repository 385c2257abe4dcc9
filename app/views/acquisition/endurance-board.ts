import { bytesText, durationText, type Forecast } from '#app/acquisition/endurance/forecast.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { CaptureStatus, CountSoFar, Resumable, ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { given, type Figure } from '#app/presentation/table.ts';
import { siUnits } from '#app/units/display-units.ts';
import { countText, ratioAxis } from '#app/views/fatigue/endurance.ts';

type Status = NonNullable<CaptureStatus['endurance']>;

export const diskText = ({ freeBytes, diskLasts }: Forecast): string =>
  `${bytesText(freeBytes)}, for ${durationText(diskLasts)}`;

/** What to know before an endurance test is started or resumed. */
export function startNotices(
  soFar: CountSoFar | undefined,
  { stopOnRateDrop, cycleRange }: EndurancePlan,
  resumed: Resumable | undefined,
  channels: readonly ZeroedChannel[],
): { tone: 'info' | 'warning'; lines: string[] } {
  const { cycles = 0, isInCycle, failedAt, rateDrop } = soFar ?? {};
  const percent = (share: number): string => siUnits.formatInput(share, 'percent');
  const zeroOfRun = (channel: string): number | undefined => resumed?.zeros.find(({ name }) => name === channel)?.zero;
  const count = resumed?.interrupted
    ? `It was interrupted ${isInCycle ? `in cycle ${countText(cycles + 1)}` : `after cycle ${countText(cycles)}`}, and goes on from there.`
    : `The count goes on from cycle ${countText(cycles)}.${resumed ? '' : ' A new specimen needs a new test.'}`;
  const warnings = [
    failedAt !== undefined && `The spring has failed at cycle ${countText(failedAt)}.`,
    stopOnRateDrop &&
      rateDrop &&
      percent(stopOnRateDrop) !== percent(rateDrop) &&
      `All runs will be judged by this rate drop, in place of ${percent(rateDrop)}.`,
    cycleRange &&
      rateDrop &&
      cycles === 0 &&
      'With this smallest cycle, the earlier runs have no cycles. Check it under More.',
    resumed &&
      channels.some(({ name, zero }) => zero !== zeroOfRun(name)) &&
      'The run keeps the zeros that it began with. To use the new zeros, start a new run.',
  ].filter((warning) => typeof warning === 'string');
  const tone = warnings.length > 0 || resumed?.interrupted ? 'warning' : 'info';
  return { tone, lines: soFar && (cycles > 0 || resumed) ? [count, ...warnings] : warnings };
}

/** A test that is at its count already would stop as it starts. */
export function stopFault({ cycles }: CountSoFar, { stopAfterCycles = Infinity }: EndurancePlan): string | undefined {
  return cycles >= stopAfterCycles ? `The count is at ${countText(cycles)} already. Raise “Stop at cycle”.` : undefined;
}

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
