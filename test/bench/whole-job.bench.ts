// `springlab analyse` with all its checks, beside the best script and beside pandas only reading the file. All are whole processes.
import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '#main/base/installation.ts';
import { benchFolder, measureProcess, medianMs, mediansInTurns, report } from './measure.ts';
import { RIVAL_PYTHON } from './rival-python.js';
import { writeRoadJob } from './road-job.ts';

const ROWS = 1_000_000;
const CUTOFF = 50;
const cliPath = join(installation.root, 'main/launcher/springlab.js');
const folder = benchFolder();
const run = promisify(execFile);

async function analyse(job, ...flags) {
  const measured = await measureProcess([cliPath, 'analyse', job, '--json', ...flags]);
  const { runs, verdict } = JSON.parse(measured.stdout);
  const gauges = runs.flatMap((each) => each.gauges);
  const isWhole = gauges.every(({ damage, dominantFrequency }) => damage > 0 && dominantFrequency > 0);
  if (!isWhole || verdict.outcome !== 'pass') throw new Error('The job was not analysed in full.');
  return { ...measured, gauges };
}

/** Numba keeps what it has compiled, so only the turn that warms up pays for that. */
async function script(...words) {
  const env = { ...process.env, NUMBA_CACHE_DIR: join(folder, 'numba') };
  return JSON.parse((await run(RIVAL_PYTHON, [join(import.meta.dirname, 'rival.py'), ...words], { env })).stdout);
}

const pandas = (data) => run('/usr/bin/python3', ['-c', 'import sys, pandas; pandas.read_csv(sys.argv[1])', data]);

async function requireAgreement(job, ...words) {
  const [{ gauges }, figures] = [await analyse(job), await script(...words)];
  if (!figures.every(({ damage }, at) => Math.abs(gauges[at].damage / damage - 1) < 1e-9))
    throw new Error('The damage differs from that of the script.');
}

report('springlab --version', {
  value: await medianMs(() => run(process.execPath, [cliPath, '--version'])),
  baseline: await medianMs(() => run(process.execPath, ['--eval', ''])),
  baselineName: 'starting Node',
});

const road = writeRoadJob(folder, 'road', { rows: ROWS });
const lowPass = { cutoff: CUTOFF };
const [plain, filtered, despiked] = [{}, { lowPass }, { lowPass, spikes: {} }].map((each) => road.jobWith(each));
const wide = writeRoadJob(folder, 'wide', { rows: 100_000, gauges: 200 }).jobWith();
const many = writeRoadJob(folder, 'many', { rows: ROWS / 100, roads: 100 }).jobWith();
await requireAgreement(plain, road.data);
await requireAgreement(filtered, road.data, CUTOFF);

// In turns, so that a change in the machine's speed falls on all.
const works = {
  plain: () => analyse(plain),
  script: () => script(road.data),
  pandas: () => pandas(road.data),
  filtered: () => analyse(filtered),
  filteringScript: () => script(road.data, CUTOFF),
  despiked: () => analyse(despiked),
  wide: () => analyse(wide),
  many: () => analyse(many),
};
const times = await mediansInTurns(Object.values(works), 7);
const ms = Object.fromEntries(Object.keys(works).map((name, at) => [name, times[at]]));
const title = `springlab analyse, 24 × ${ROWS}`;
const ofPlain = { baseline: ms.plain, baselineName: 'the plain job' };
report(title, { value: ms.plain, baseline: ms.script, baselineName: 'the script', mostRatio: 0.5 });
report(title, { value: ms.plain, baseline: ms.pandas, baselineName: 'pandas.read_csv', mostRatio: 1 });
report('With a low-pass filter', {
  value: ms.filtered,
  baseline: ms.filteringScript,
  baselineName: 'the script',
  mostRatio: 0.7,
});
report('With the filter and spike removal', { value: ms.despiked, ...ofPlain, mostRatio: 2 });
report('200 gauges × 100 000, for as many samples', { value: (ms.wide * 24) / 20, ...ofPlain, mostRatio: 1.5 });
report('The same samples as 100 runs', { value: ms.many, ...ofPlain, mostRatio: 3 });
const withReport = await analyse(many, '--report', join(folder, 'many.xlsx'));
report('Those with a report', { value: withReport.ms, ...ofPlain });
report('Its peak memory', { value: withReport.peakMb, unit: 'MB', baseline: 500, baselineName: 'the aim', most: 500 });
rmSync(road.data);

const noisy = writeRoadJob(folder, 'noisy', { rows: ROWS, noise: 20 });
const [value, ofScript, ofPandas] = await mediansInTurns(
  [() => analyse(noisy.jobWith()), () => script(noisy.data), () => pandas(noisy.data)],
  9,
);
const noisyTitle = 'Ten times the noise, which makes more cycles';
report(noisyTitle, { value, baseline: ofScript, baselineName: 'the script', mostRatio: 0.5 });
report(noisyTitle, { value, baseline: ofPandas, baselineName: 'pandas.read_csv', mostRatio: 1 });
rmSync(noisy.data);

const long = await analyse(writeRoadJob(folder, 'long-road', { rows: 10 * ROWS }).jobWith());
report('Ten times the rows', { value: long.ms, ...ofPlain, mostRatio: 11 });
report('Its peak memory', { value: long.peakMb, unit: 'MB', baseline: 400, baselineName: 'the aim', most: 400 });
