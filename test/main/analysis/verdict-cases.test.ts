import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { jobOutput } from '#app/job/job-output.ts';
import { parseJob } from '#app/job/job.ts';
import { siUnits } from '#app/units/display-units.ts';
import { doubtLines } from '#app/views/summary/doubts.ts';
import { faultsOf, warningsOf } from '#app/views/summary/notices.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { Services } from '#main/services/services.ts';

// Generated jobs, each with one kind of fault or, for the controls, with none that matters.
const folder = join(import.meta.dirname, '../../fixtures/verdicts');
const readJson = (...path) => JSON.parse(readFileSync(join(folder, ...path), 'utf8'));
const workspace = mkdtempSync(join(tmpdir(), 'springlab-cases-'));
const services = new Services(workspace);
afterAll(async () => {
  await services.close();
  rmSync(workspace, { recursive: true });
});

function holds(check, output) {
  if (check.anyOf) return check.anyOf.some((part) => holds(part, output));
  if (check.allOf) return check.allOf.every((part) => holds(part, output));
  const value = check.path.split('.').reduce((inside, key) => inside?.[key], output);
  if (check.in) return check.in.includes(value);
  return check.matches ? new RegExp(check.matches, 'i').test(value) : Math.abs(value / check.near - 1) <= check.rel;
}

test.each(readJson('cases.json'))('$id', async ({ id, checks, truth, outcome, doubts }) => {
  const job = parseJob(readJson(id, 'job.json'), id, randomUUID());
  const source = { name: id, pathOf: (file) => join(folder, id, file) };
  const added = await addJob(services, job, source, {
    signal: new AbortController().signal,
    progress: () => undefined,
  });
  const analysis = await services.call('analysis.ofTest', { testId: added.id });
  const $said = [...doubtLines(analysis.verdict, siUnits), ...warningsOf(analysis)].join('\n');
  const output = { ...jobOutput(analysis, job.gauges), $said };
  expect(faultsOf(analysis)).toEqual([]);
  expect(
    checks.filter((check) => !holds(check, output)),
    $said,
  ).toEqual([]);
  if (!outcome) return;
  expect([analysis.verdict.outcome, ...analysis.verdict.doubts.map(({ code }) => code)]).toEqual([outcome, ...doubts]);
  const reach = analysis.verdict.doubts[0]?.reach.find(({ kind }) => kind === 'stress')?.value;
  // The truth is given to three digits.
  if (reach && truth.truePeakMPa)
    expect(reach / 1e6, 'the bound holds the truth').toBeGreaterThan(0.995 * truth.truePeakMPa);
});
