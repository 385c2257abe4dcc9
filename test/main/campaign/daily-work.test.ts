import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { jobOfTest } from '#app/job/job-of-test.ts';
import { parseJob } from '#app/job/job.ts';
import { siUnits } from '#app/units/display-units.ts';
import { doubtLines } from '#app/views/verdict/doubts.ts';
import { addJob } from '#main/campaign/add-job.ts';
import { lines } from '#test/main/import/lab-files.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { saveTest } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { job, writeJob } from './job-folder.ts';

async function openTest(changes) {
  const [services, folder] = [openServices(), scratchFolder()];
  writeJob(folder);
  const source = { name: 'job.json', pathOf: (file) => join(folder, file) };
  const call = { signal: new AbortController().signal, progress: () => undefined };
  const test = await addJob(services, parseJob({ ...job, ...changes }, 'job.json', 'leaf'), source, call);
  return { services, call: services.call, test };
}

const [paved, , steps] = job.runs;

describe('repeating a test', () => {
  it('keeps the set-up, and nothing that was found on the last specimen', async () => {
    const calibration = { method: 'unit', gain: 1.1 };
    const baseline = { state: 'installed', from: 'run', run: 'Steps', load: 500 };
    const { call, test } = await openTest({
      gauges: [{ ...job.gauges[0], calibration, health: 'use' }],
      runs: [
        { ...paved, baseline, processing: { lowPass: { cutoff: 100 } }, zeros: [{ channel: 'CH1', reading: 5 }] },
        steps,
      ],
      limits: { maxStress: '500 MPa' },
      conditions: { rig: 'Rig 2', operator: 'Night shift', notes: 'Cracked' },
      accepted: [{ code: 'sampling', run: 'Paved', gauge: null, by: 'Lab', reason: 'Known', date: '2026-01-01' }],
    });
    const next = await call('tests.repeat', { id: test.id, title: 'Next', specimen: 'A-08' });
    expect(next).toMatchObject({ limits: test.limits, fatigue: test.fatigue, specimen: { name: 'A-08' }, runs: [] });
    expect(next.gauges).toMatchObject([{ name: '101', channel: 'CH1', calibration, baseline: 0 }]);
    expect([next.accepted, next.gauges[0].health, next.conditions]).toEqual([undefined, undefined, { rig: 'Rig 2' }]);
    expect(await call('tests.get', { id: test.id })).toEqual(test);

    const { verdict, warnings } = await call('analysis.ofTest', { testId: next.id });
    expect([...warnings, ...doubtLines(verdict, siUnits)]).toEqual([
      expect.stringMatching(/does not have yet: "Paved".*"Steps"/),
    ]);

    const arrive = async (state) => {
      const { id } = await call('tests.repeat', { id: test.id, title: 'Next', specimen: 'A-08' });
      const run = { name: 'Paved', recordingId: test.runs[0].recordingId, baseline: { state } };
      return call('tests.addRun', { testId: id, run });
    };
    const run = await arrive('installed');
    expect(run).toMatchObject({ baseline, processing: { lowPass: { cutoff: 100 } } });
    expect([run.zeros, run.distance]).toEqual([undefined, undefined]);
    // How the gauges were zeroed this time is never assumed.
    expect((await arrive(undefined)).baseline).toEqual({ from: 'gauges' });
    expect(await call('springs.specimens', { springId: 'leaf' })).toHaveLength(1);
  });

  it('gives no Pass while a run of the last specimen is still to come', async () => {
    const { call, test } = await openTest({
      spring: undefined,
      modulus: '200 GPa',
      gauges: [{ name: '102' }],
      runs: [{ ...paved, distance: undefined, baseline: { state: 'free' } }],
      limits: { maxStress: '900 MPa' },
    });
    const verdictWith = async (plannedRuns) => {
      await saveTest(call, { ...test, plannedRuns });
      return (await call('analysis.ofTest', { testId: test.id })).verdict;
    };
    const { outcome, doubts } = await verdictWith([{ name: 'Potholes' }]);
    expect(outcome).not.toBe('pass');
    expect(doubts).toMatchObject([{ code: 'runs-to-come', reach: [{ name: 'maxStress' }] }]);
    const saved = jobOfTest(await call('tests.get', { id: test.id }), () => ({ file: 'paved.csv' }));
    const [path] = writeJob(scratchFolder(), { spring: undefined, ...saved });
    expect((await cliJson(['analyse', path, '--json'])).verdict.doubts).toMatchObject([{ code: 'runs-to-come' }]);
    expect((await verdictWith([{ name: paved.name }])).outcome).toBe('pass');
  });
});

it('lists a verdict only while the test and its recordings stay as they were judged', async () => {
  const { services, call, test } = await openTest({ runs: [paved], limits: { maxStress: '100 MPa' } });
  const listed = async () => (await call('tests.list', {}))[0].verdict?.name;
  expect(await listed()).toBeUndefined();
  await call('tests.judge', { id: test.id });
  expect(await listed()).toBe('Fail');
  await saveTest(call, { ...test, limits: { maxStress: '900 MPa' } });
  expect(await listed()).toBeUndefined();
  await call('tests.judge', { id: test.id });
  expect(await listed()).toBeDefined();
  rmSync(services.workspace.recordingFolder(test.runs[0].recordingId), { recursive: true });
  expect(await listed()).toBeUndefined();
});

it('writes the figures inside sentences in the units asked for', async () => {
  const calibration = { method: 'two-point', firstReading: 0, firstValue: 0, secondReading: 1, secondValue: '300 kgf' };
  const { loadChannel, ...rest } = steps;
  const { call, test } = await openTest({
    runs: [
      { ...paved, baseline: { state: 'installed', from: 'run', run: 'Steps', load: '250 kgf' } },
      { ...rest, load: { channel: loadChannel, calibration } },
    ],
  });
  const { runs } = await call('analysis.ofTest', { testId: test.id, units: 'kgf' });
  expect(runs[0].baseline).toContain('at 250 kgf');
  expect(runs[1].transducers[0].calibration).toBe('0 as 0 kgf and 1 as 300 kgf');
});

describe('springlab analyse DATA_FILE', () => {
  function write(name, content) {
    const path = join(scratchFolder(), name);
    writeFileSync(path, content);
    return path;
  }
  const road = lines(
    'Time (s),Left (µε),Right (MPa),Air (bar),Speed (km/h)',
    ...[0, 1000, -500, 0].map((strain, index) => `${index},${strain},${strain / 10},5,${60 + index}`),
  );

  it('makes a gauge of each strain or stress channel, as does a job with a modulus', async () => {
    const file = write('road.csv', road);
    const asJob = { modulus: '200 GPa', gauges: [{ name: 'Left' }, { name: 'Right' }], runs: [{ file }] };
    const outputs = await Promise.all([
      cliJson(['analyse', file, '--modulus', '200 GPa', '--json']),
      cliJson(['analyse', '-', '--json'], { input: JSON.stringify(asJob) }),
    ]);
    for (const { runs } of outputs) {
      expect(runs[0].gauges.map(({ name }) => name)).toEqual(['Left', 'Right']);
      expectClose(
        runs[0].gauges.map(({ maxStress }) => maxStress),
        [200e6, 100e6],
      );
    }
  });

  it.each([
    [road, ['--modulus', '206'], '206 GPa'],
    [lines('Time (s),A', '0,1', '1,2'), [], 'Give --gauge-unit'],
  ])('refuses what it would have to guess (%#)', async (content, flags, remedy) => {
    const { status, stderr } = await runCli(['analyse', write('road.csv', content), ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(remedy)]);
  });
});
