import { createHash } from 'node:crypto';
import { analyseLife } from '#app/life/analyse-life.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { ownersOf } from '#app/attachments/photograph.ts';
import { bytesOf } from '#main/recordings/layout.ts';
import { openRecording } from '#main/recordings/open-recording.ts';

const GAUGE_FIGURES = [
  'minStress',
  'maxStress',
  'meanStress',
  'cycles',
  'damage',
  'stressPerLoad',
  'predictedStressPerLoad',
];

const pick = (object, keys) => Object.fromEntries(keys.filter((key) => key in object).map((key) => [key, object[key]]));

function samplesHash(folder) {
  const recording = openRecording(folder);
  const hash = createHash('sha256');
  for (const channel of recording.info.channels.keys()) {
    for (const series of [recording.samples(channel), recording.times(channel) ?? []].flat()) {
      for (const block of blocksOf(series)) hash.update(bytesOf(block));
    }
  }
  return hash.digest('hex');
}

/** Undefined for a test that has none. The check of the workspace reads their files. */
async function recordResults(services, test) {
  const photographs = await services.call('photographs.list', { owners: ownersOf(test) });
  const reports = await services.call('report.issued', { testId: test.id });
  const records = [
    ...photographs.map((each) => pick(each, ['caption', 'sha256'])),
    ...reports.map((each) => pick(each, ['number', 'revision', 'date', 'sha256'])),
  ];
  return records.length > 0 ? records : undefined;
}

async function testResults(services, { id, title, revision, specimen }) {
  const test = await services.call('tests.get', { id });
  const analysis = await services.call('analysis.ofTest', { testId: id });
  return {
    ...{ title, revision, specimen, problems: analysis.problems },
    records: await recordResults(services, test),
    samples: test.runs.map(({ recordingId }) => samplesHash(services.workspace.recordingFolder(recordingId))),
    runs: analysis.runs.map(({ name, gauges }) => ({
      name,
      gauges: gauges.map((gauge) => pick(gauge, ['name', ...GAUGE_FIGURES])),
    })),
  };
}

/** What a user finds in a workspace, through the services: names, raw samples and the figures that get signed off. */
export async function workspaceResults(services) {
  const { rows } = await services.call('springs.search', { sortBy: 'rate' });
  const { rows: figures } = await services.call('springs.compare', { ids: rows.map(({ id }) => id) });
  const tests = await services.call('tests.list', {});
  const material = (await services.call('materials.list')).find(({ id }) => id === 'own');
  return {
    settings: pick(await services.call('workspace.settings'), ['units', 'labName']),
    springs: rows.map((row) => pick(row, ['partNumber', 'name', 'type', 'revision', 'rate', 'span'])),
    ratesSolvedNow: figures.find(({ label }) => label === 'Spring rate').cells.map(({ figure }) => figure.value),
    specimens: (await services.call('springs.specimens', { springId: 'pack' })).map(({ name, batch }) => [name, batch]),
    material: [
      material.name,
      material.tensileStrength.value,
      material.snCurves[0].amplitude,
      material.heats[0].figures.carbon,
    ],
    instruments: (await services.call('acquisition.instruments')).map(({ name, driver }) => [name, driver]),
    tests: await Promise.all(tests.map((test) => testResults(services, test))),
    lives: (await services.call('life.list')).map((study) =>
      analyseLife(study).groups.map(({ weibull }) => pick(weibull, ['shape', 'scale'])),
    ),
  };
}
