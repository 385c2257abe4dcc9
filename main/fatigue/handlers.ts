import { gaugePlan, transducerPlan } from '#app/analysis/channels/channel-plan.ts';
import type { fatigueCommands } from '#app/api/fatigue.ts';
import { UserError } from '#app/errors/user-error.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';
import { runOf, testsOf } from '#main/tests/test-store.ts';
import type { BenchChannel } from './tasks.ts';

export function fatigueHandlers({ workspace, workers }: ServiceContext): Handlers<typeof fatigueCommands> {
  return {
    'fatigue.endurance': async ({ testId, runId, gauge: chosen, ...rules }, call) => {
      const test = testsOf(workspace).get(testId);
      const run = runOf(test, runId);
      const folder = workspace.recordingFolder(run.recordingId);
      const { info } = openRecording(folder);
      const channels = (['displacement', 'load'] as const)
        .filter((signal) => run[signal])
        .map((signal): BenchChannel => ({ signal, plan: transducerPlan(run, signal, info), baseline: 0 }));
      const gauge = test.gauges.find(({ name }) => name === chosen?.name);
      if (gauge)
        channels.push({ signal: 'stress', plan: gaugePlan(test, run, gauge, info), baseline: chosen!.baseline });
      if (channels.length === 0) {
        throw new UserError(
          'This run has no load, displacement or gauge to count. Choose its channels on the Runs tab.',
        );
      }
      const endurance = await workers.run('fatigue', 'followEndurance', { folder, channels, ...rules }, call);
      return { ...endurance, live: info.state === 'recording' };
    },
  };
}
