// A generated day of ten roads in one file: as ten runs, against the whole as one run.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseJob } from '#app/job/job.ts';
import { Analyser } from '#main/analysis/analyser.ts';
import { StepCache } from '#main/base/step-cache.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { Services } from '#main/services/services.ts';
import { cliPath } from '#test/support/cli.ts';
import { generatedDay, surfaces } from '#test/support/generated-day.ts';
import { benchFolder, measureProcess, mediansInTurns, report } from './measure.ts';

const SECONDS = Number(process.argv[2] ?? 180);
const folder = benchFolder();
const roads = [...surfaces, ...surfaces].map((road, index) => ({ ...road, name: `Road ${index + 1}` }));
const { names, drives, csv } = generatedDay({ roads, seconds: SECONDS, stop: 20, rate: 500 });
writeFileSync(join(folder, 'day.csv'), csv());

const run = { file: 'day.csv', speed: { channel: 'Speed' }, baseline: { state: 'free' } };
const jobs = [
  drives.map(({ name, start, end }) => ({ ...run, name, window: { start: start - 1, end: end + 1 } })),
  [run],
].map((runs) => ({
  modulus: '206 GPa',
  gauges: names.map((name) => ({ name })),
  runs,
  fatigue: { curve: { amplitude: '150 MPa', cycles: 1e6, slope: 5 } },
  limits: { maxStress: '900 MPa', minLifeDistance: '1000 km' },
}));

function reportTurns(name, [value, baseline]) {
  report(name, { value, baseline, baselineName: 'the whole as one run', mostRatio: 1.5 });
}

const commands = jobs.map((job, index) => {
  const path = join(folder, `${index}.json`);
  writeFileSync(path, JSON.stringify(job));
  return async () => {
    const { stdout } = await measureProcess([cliPath, 'analyse', path, '--json']);
    assert.equal(JSON.parse(stdout).verdict.outcome, 'pass');
  };
});
const size = `${names.length} × ${(500 * (drives.at(-1).end + 20)).toLocaleString('en')}`;
reportTurns(`springlab analyse on ten runs of one file of ${size}`, await mediansInTurns(commands, 5));

const services = new Services(join(folder, 'workspace'));
const call = { signal: new AbortController().signal, progress: () => undefined };
const analyses = [];
for (const job of jobs) {
  const source = { name: 'Day', pathOf: (file) => join(folder, file) };
  const test = await addJob(services, parseJob(job, 'Day', 'spring'), source, call);
  const { workspace, workers } = services;
  analyses.push(() => new Analyser({ workspace, workers, stepCache: new StepCache() }).analyse(test, call));
}
reportTurns('Their analysis alone, with nothing remembered', await mediansInTurns(analyses, 5));
await services.close();
