import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { gaugePlan, readingPlan, transducerPlan, type ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { readsGauges, transducerRoles, type Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { attempt } from '#app/errors/attempt.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import type { Recording, RecordingInfo } from '#app/recordings/recording.ts';
import { wantedChannels } from './wanted-channels.ts';

/** A file that is a bare column of figures has no name to ask for, so it serves a test's only gauge. */
export function withBareColumn(run: Run, { gauges }: Pick<Test, 'gauges'>, { channels }: RecordingInfo): Run {
  const [gauge, channel] = [gauges[0], channels[0]];
  const isBare = channels.length === 1 && channel!.name === 'Column 1';
  if (!isBare || gauges.length !== 1 || gauge!.channel !== undefined || run.gaugeChannels.length > 0) return run;
  return { ...run, gaugeChannels: [{ gauge: gauge!.name, channel: channel!.name }] };
}

/** The importer numbers a second column of one name. A gauge gets either only when the run says which. */
export function namesakeFaults(
  { gauges, calculated }: Pick<Test, 'gauges' | 'calculated'>,
  run: Run,
  { channels }: RecordingInfo,
): string[] {
  const unmapped = gauges.filter(({ name }) => !run.gaugeChannels.some(({ gauge }) => gauge === name));
  return wantedChannels({ gauges: unmapped, calculated }, run)
    .filter((wanted) => channels.some(({ name }) => name === `${wanted} #2`))
    .map(
      (name) =>
        `two columns are named "${name}". Rename one, or choose "${name}" or "${name} #2" in the run's "gaugeChannels"`,
    );
}

/** The channels of a run that are not in its recording, or that cannot be turned into SI. */
export function channelFaults(test: Test, run: Run, recording: Recording): string[] {
  const { info } = recording;
  const gauges = test.gauges.filter(
    (gauge) => readsGauges(run.kind) && gauge.health !== 'leave-out' && channelNameOf(run, gauge) !== null,
  );
  const planners = [
    ...gauges.map((gauge) => (): ChannelPlan => gaugePlan(test, run, gauge, info)),
    ...transducerRoles
      .filter((role) => run[role])
      .map((role) => (): ChannelPlan => transducerPlan(test, run, role, info)),
  ];
  return planners.flatMap((plan) => {
    try {
      openChannel(recording, { ...plan(), processing: {} });
      return [];
    } catch (error) {
      return [remedyFor(error)];
    }
  });
}

/** For each calculated channel, why no run can work it out. Then it is mistyped, even if nothing reads it yet. */
export function formulaFaults(test: Test, infoOf: (run: Run) => RecordingInfo): (string | undefined)[] {
  return (test.calculated ?? []).map(({ name }) => {
    const refusalIn = (run: Run): string | undefined =>
      attempt(() => readingPlan(test, run, name, infoOf(run))).refusal;
    return test.runs[0] && test.runs.every(refusalIn) ? refusalIn(test.runs[0]) : undefined;
  });
}
