import { analysedSignal } from '#app/analysis/analysed-signal.ts';
import type { recordingsCommands } from '#app/api/recordings.ts';
import { signalKey, signalsOf } from '#app/campaign/signal-list.ts';
import { UserError } from '#app/errors/user-error.ts';
import { exportFormats } from '#app/recordings/export-settings.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { exportToStage } from '#main/signals/export/export-to-stage.ts';
import { runOf, testsOf } from '#main/workspace/test-store.ts';
import { SignalViewer } from './signal-viewer.ts';

export function recordingsHandlers(context: ServiceContext): Handlers<typeof recordingsCommands> {
  const { workspace, workers } = context;
  const viewer = new SignalViewer({ workspace, workers });
  return {
    'recordings.get': ({ id }) => openRecording(workspace.recordingFolder(id)).info,
    'recordings.readings': ({ id, channel, sampleRate, ...view }) => viewer.readings(id, channel, sampleRate, view),
    'recordings.trace': (request, call) => viewer.trace(request, call),
    'recordings.measure': (request, call) => viewer.measures(request, call),
    'recordings.pairs': (request, call) => viewer.pairs(request, call),
    'recordings.drives': (request, call) => viewer.drives(request, call),

    'recordings.export': ({ id, ...settings }, call) => {
      const folder = workspace.recordingFolder(id);
      const name = openRecording(folder).info.name + exportFormats[settings.format].extension;
      return exportToStage(context, name, (path) =>
        workers.run('signals', 'exportToFile', { folder, path, settings }, call),
      );
    },

    'recordings.exportRun': async ({ testId, runId, signals: wanted, format, units }, call) => {
      const test = testsOf(workspace).get(testId);
      const run = runOf(test, runId);
      const { runs, problems } = await context.call('analysis.ofTest', { testId, edited: test }, call);
      const result = runs.find(({ id }) => id === runId);
      if (!result) throw new UserError(problems.find(({ id }) => id === runId)!.message);
      const folder = workspace.recordingFolder(run.recordingId);
      const { info } = openRecording(folder);
      const chosen = signalsOf(test, run, info).filter(({ key, kind }) => wanted?.map(signalKey).includes(key) ?? kind);
      const found = chosen.map((listed) => analysedSignal(test, run, result, info, listed));
      const signals = found.filter((signal) => signal !== undefined);
      if (signals.length === 0) throw new UserError(`None of these signals is analysed in the run "${run.name}".`);
      const leftOut = chosen.filter((_, index) => !found[index]).map(({ name }) => name);
      return exportToStage(context, run.name + exportFormats[format].extension, async (path) => [
        ...(leftOut.length > 0 ? [`${listedInQuotes(leftOut)}: left out, as in the analysis.`] : []),
        ...(await workers.run('signals', 'exportRun', { folder, signals, path, format, units }, call)),
      ]);
    },
  };
}
