import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseJob } from '#app/job/job.ts';
import { siUnits } from '#app/units/display-units.ts';
import { jobOutput } from '#app/views/json/job-output.ts';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { doubtLines } from '#app/views/verdict/doubts.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { Services } from '#main/services/services.ts';
import { besideCorpus, corpusMissing, corpusMissingReason } from '#test/support/corpus.ts';

// Generated jobs, each with one kind of fault or, for the controls, with none that matters. The larger ones, and the jobs
// on real records, lie beside the corpus.
const fixtures = join(import.meta.dirname, '../../fixtures/verdicts');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const workspace = mkdtempSync(join(tmpdir(), 'springlab-cases-'));
const services = new Services(workspace);
afterAll(async () => {
  await services.close();
  rmSync(workspace, { recursive: true });
});

async function outputOf(json, folder) {
  const job = parseJob(json, 'job.json', randomUUID());
  const source = { name: 'job.json', pathOf: (file) => join(folder, file) };
  const added = await addJob(services, job, source, {
    signal: new AbortController().signal,
    progress: () => undefined,
  });
  const analysis = await services.call('analysis.ofTest', { testId: added.id });
  expect(faultsOf(analysis)).toEqual([]);
  const $said = [...doubtLines(analysis.verdict, siUnits), ...warningsOf(analysis)].join('\n');
  return { ...jobOutput(analysis, job.gauges), $said };
}

function holds(check, output) {
  if (check.anyOf) return check.anyOf.some((part) => holds(part, output));
  if (check.allOf) return check.allOf.every((part) => holds(part, output));
  const value = check.path.split('.').reduce((inside, key) => inside?.[key], output);
  if (check.in) return check.in.includes(value);
  return check.matches ? new RegExp(check.matches, 'i').test(value) : Math.abs(value / check.near - 1) <= check.rel;
}

async function expectCase(folder, { checks, truth }) {
  const output = await outputOf(readJson(folder, 'job.json'), folder);
  expect(
    checks.filter((check) => !holds(check, output)),
    output.$said,
  ).toEqual([]);
  const reach = output.verdict.doubts[0]?.reach.find(({ kind }) => kind === 'stress')?.value;
  // The truth is given to three digits. It is at the clamp, a little above the nearest gauge, and that is a doubt of its own.
  const toClamp =
    output.verdict.doubts[0]?.code === 'between-gauges' ? 1 : output.peak?.estimated?.stress / output.peak?.stress || 1;
  if (reach && truth.truePeakMPa)
    expect((reach * toClamp) / 1e6, 'the bound holds the truth').toBeGreaterThan(0.995 * truth.truePeakMPa);
  return output;
}

test.each(readJson(fixtures, 'cases.json'))('$id', async ({ id, outcome, doubts, ...rest }) => {
  const { verdict } = await expectCase(join(fixtures, id), rest);
  if (outcome) expect([verdict.outcome, ...verdict.doubts.map(({ code }) => code)]).toEqual([outcome, ...doubts]);
});

const cases = besideCorpus('cases');
const listed = (name) => (corpusMissing ? [{ id: name, file: name }] : readJson(cases, name));

test.for(['more-verdicts.json', 'endurance.json'].flatMap(listed))('$id', async (given, { skip }) => {
  skip(corpusMissing, corpusMissingReason);
  await expectCase(join(cases, 'verdicts', given.id), given);
});

test.for(listed('real-gauges.json'))(
  '$file passes, and its sound gauges are good',
  async ({ job, sound, peaks }, { skip }) => {
    skip(corpusMissing, corpusMissingReason);
    const { verdict, runs, $said } = await outputOf(job, cases);
    expect(verdict.outcome, $said).toBe('pass');
    for (const { name, health, minStress, maxStress } of runs[0].gauges.filter((gauge) => sound.includes(gauge.name)))
      expect([name, health.state, Math.max(-minStress, maxStress) / peaks[name]]).toEqual([
        name,
        'good',
        expect.closeTo(1, 3),
      ]);
  },
);
