import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { siUnits } from '#app/units/display-units.ts';
import { openDoubtLines } from '#app/views/verdict/doubts.ts';
import { exportRecording } from '#main/signals/export/export-recording.ts';
import { gaugeAt, plainLeaf } from '#test/app/analysis/support.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

test.each(['OVER', '+++++++', '9.9E+37', '-Inf'])(
  'a reading of %s stays over range through storage and a saved job',
  async (marker) => {
    const [folder, services] = [scratchFolder(), openServices()];
    const job = {
      spring: plainLeaf,
      gauges: [gaugeAt('A', 'front', 0)],
      runs: [{ name: 'Road', file: 'road.csv', baseline: { state: 'free' } }],
      limits: { maxStress: '900 MPa' },
    };
    const readings = [0, 300, 861, 200, marker, 100, 'NaN', 50];
    writeFileSync(
      join(folder, 'road.csv'),
      ['Time (s),A (MPa)', ...readings.map((value, row) => `${row},${value}`), ''].join('\n'),
    );
    writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
    async function open(...paths) {
      const { testId } = await services.call('tests.openJob', {
        files: paths.map((path) => services.files.adopt(path)),
      });
      const { verdict, runs } = await services.call('analysis.ofTest', { testId });
      expect([verdict.outcome, openDoubtLines(verdict, siUnits)]).toEqual([
        'incomplete',
        [expect.stringContaining('over range for 1 sample')],
      ]);
      expect(runs[0].gauges[0]).toMatchObject({ maxStress: 861e6, missing: 2 });
      return { testId, data: verdict.doubts[0].data };
    }

    const first = await open(join(folder, 'job.json'), join(folder, 'road.csv'));
    const { file } = await services.call('tests.saveJob', { id: first.testId });
    expect((await open(services.files.pathOf(file))).data).toBe(first.data);

    const { runs } = await services.call('tests.get', { id: first.testId });
    await exportRecording(services.workspace.recordingFolder(runs[0].recordingId), join(folder, 'out.csv'), {
      format: 'csv',
    });
    expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toContain('3,200\r\n4,\r\n5,100');
  },
);
