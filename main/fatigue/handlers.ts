import { writeFile } from 'node:fs/promises';
import { driveSignals } from '#app/analysis/durability/signals.ts';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { fatigueCommands } from '#app/api/fatigue.ts';
import type { Test } from '#app/campaign/test.ts';
import { answered, type Problem } from '#app/fatigue/problem.ts';
import { tableCsv } from '#app/presentation/csv.ts';
import { type RigFile, exportFormats } from '#app/recordings/export-settings.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { blockTable } from '#app/views/fatigue/rig-programmes.ts';
import type { Call } from '#main/base/call.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { exportToStage } from '#main/signals/export/export-to-stage.ts';
import type { FileTarget } from '#main/signals/export/write-channels.ts';
import { runOf, testsOf } from '#main/workspace/test-store.ts';

type Writer = (test: Test, analysis: TestAnalysis, target: FileTarget, call: Call) => Promise<string[]>;

const fileNames: Record<RigFile, string> = {
  blocks: 'blocks',
  programme: 'one pass of the blocks',
  drive: 'peak-valley drive',
};

function planned<Result extends object>(result: Result | Problem | undefined, key: string): Result {
  return answered(result ?? { problem: `There is nothing to export: the fatigue settings have no "${key}".` });
}

export function fatigueHandlers(context: ServiceContext): Handlers<typeof fatigueCommands> {
  const { workspace, workers } = context;
  const writers: Record<RigFile, Writer> = {
    async blocks(_, { fatigue }, { path, units }) {
      await writeFile(path, tableCsv(blockTable(planned(fatigue?.programme, 'programme')), new DisplayUnits(units)));
      return [];
    },

    programme({ gauges }, { fatigue }, target, call) {
      const programme = planned(fatigue?.programme, 'programme');
      const sign = gauges.find(({ name }) => name === programme.gauge)?.face === 'compression' ? -1 : 1;
      return workers.run('fatigue', 'writeProgramme', { ...target, programme, sign }, call);
    },

    drive(test, { fatigue, runs }, target, call) {
      const drive = planned(fatigue?.drive, 'drive');
      const run = runs.filter((each) => each.kind === 'dynamic').find(({ name }) => name === drive.run)!;
      const folder = workspace.recordingFolder(runOf(test, run.id).recordingId);
      const signals = driveSignals(test, run, openRecording(folder).info, drive.channels);
      return workers.run('fatigue', 'writeDrive', { ...target, folder, signals, drive }, call);
    },
  };

  return {
    'fatigue.export': async ({ testId, content, format, units }, call) => {
      const test = testsOf(workspace).get(testId);
      const analysis = await context.call('analysis.ofTest', { testId }, call);
      const { extension } = exportFormats[content === 'blocks' ? 'csv' : format];
      return exportToStage(context, `${test.title}, ${fileNames[content]}${extension}`, (path) =>
        writers[content](test, analysis, { path, format, units }, call),
      );
    },
  };
}
