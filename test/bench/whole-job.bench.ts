// `springlab analyse` with all its checks, beside pandas only reading the same file. Both are whole processes.
import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '#main/base/installation.ts';
import { benchFolder, measureProcess, medianMs, mediansInTurns, report } from './measure.ts';
import { writeRoadJob } from './road-job.ts';

const ROWS = 1_000_000;
const cliPath = join(installation.root, 'main/launcher/springlab.js');
const folder = benchFolder();
const run = promisify(execFile);

async function analyse({ job }) {
  const measured = await measureProcess([cliPath, 'analyse', job, '--json']);
  const { runs, verdict } = JSON.parse(measured.stdout);
  const isWhole = runs[0].gauges.every(({ damage, dominantFrequency }) => damage > 0 && dominantFrequency > 0);
  if (!isWhole || verdict.outcome !== 'pass') throw new Error('The job was not analysed in full.');
  return measured;
}

report('springlab --version', {
  value: await medianMs(() => run(process.execPath, [cliPath, '--version'])),
  baseline: await medianMs(() => run(process.execPath, ['--eval', ''])),
  baselineName: 'starting Node',
});

async function besidePandas(title, files) {
  const read = () => run('/usr/bin/python3', ['-c', 'import sys, pandas; pandas.read_csv(sys.argv[1])', files.data]);
  // In turns, so that a change in the machine's speed falls on both.
  const [value, baseline] = await mediansInTurns([() => analyse(files), read], 9);
  report(title, { value, baseline, baselineName: 'pandas.read_csv', mostRatio: 1 });
  rmSync(files.data);
  return value;
}

const value = await besidePandas(`springlab analyse, 24 × ${ROWS}`, writeRoadJob(folder, 'road', ROWS));
await besidePandas(
  'The same with ten times the noise, which makes more cycles',
  writeRoadJob(folder, 'noisy', ROWS, 20),
);

const { ms, peakMb } = await analyse(writeRoadJob(folder, 'long-road', 10 * ROWS));
report('Ten times the rows', {
  value: ms,
  baseline: value,
  baselineName: 'the single file',
  mostRatio: 11,
});
report('Its peak memory', {
  value: peakMb,
  unit: 'MB',
  baseline: 400,
  baselineName: 'the aim',
  most: 400,
});
