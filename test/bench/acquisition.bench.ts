// Records 24 channels × 5000 samples/s from a pseudo-terminal while a file is imported again and again and a screen
// asks for live values. Five minutes, or SPRINGLAB_SOAK_SECONDS. It fails if one sample is lost or wrong.
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { blocksOf } from '#app/recordings/samples.ts';
import { installation } from '#main/base/installation.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { Services } from '#main/services/services.ts';
import { instrumentOf } from '#test/app/acquisition/examples.ts';
import { CHANNELS, sampleOf } from './acquisition-signal.ts';
import { benchFolder, report } from './measure.ts';

const RATE = 5000;
/** The application's thread is frozen for this long every few seconds, as while a title-bar button is held. */
const STALL_MS = 1500;
const IMPORT_ROWS = 1_000_000;
const seconds = Number(process.env.SPRINGLAB_SOAK_SECONDS ?? 300);
const folder = benchFolder();
let reader;
const startProcess = (_, { onMessage, onExit }) => {
  reader = fork(join(installation.root, 'out/main/acquisition.js'), { serialization: 'advanced' });
  reader.on('message', onMessage).on('exit', onExit);
  return { send: (message) => reader.send(message), end: () => reader.kill() };
};
const services = new Services(join(folder, 'workspace'), { startProcess });
const ofReader = (file) => readFileSync(`/proc/${reader.pid}/${file}`, 'utf8');
const readerMegabytes = () => Number(/VmRSS:\s*(\d+)/.exec(ofReader('status'))[1]) / 1024;
/** User and system time, which Linux gives in hundredths of a second. */
const readerSeconds = () =>
  ofReader('stat')
    .split(' ')
    .slice(13, 15)
    .reduce((sum, ticks) => sum + ticks / 100, 0);
const live = () => services.call('acquisition.live', { traces: ['CH1', 'CH2', 'CH3', 'CH4'] });

function writeFileToImport() {
  const path = join(folder, 'road.csv');
  const rows = Array.from(
    { length: 10_000 },
    (_, row) => `${CHANNELS.slice(1, 9).map((channel) => sampleOf(row, channel))}\n`,
  );
  for (let written = 0; written < IMPORT_ROWS; written += rows.length) appendFileSync(path, rows.join(''));
  return path;
}

async function keepImporting(path, isOver) {
  let imports = 0;
  for (; !isOver(); imports++) {
    const target = services.workspace.recordingFolder(randomUUID());
    await services.workers.run('import', 'record', { path, name: 'road.csv', folder: target });
    await rm(target, { recursive: true });
  }
  return imports;
}

/** Samples that are missing, wrong or out of their place. */
function countFaults(recording) {
  const [first] = recording.samples(0).read(0, 1);
  let faults = 0;
  for (const channel of CHANNELS) {
    let row = first;
    for (const block of blocksOf(recording.samples(channel))) {
      for (const value of block) if (value !== sampleOf(row++, channel)) faults++;
    }
  }
  return faults;
}

const importPath = writeFileToImport();
const port = join(folder, 'port');
const sender = fork(join(import.meta.dirname, 'acquisition-sender.ts'), [port, String(RATE)]);
await once(sender, 'message');
const fields = ['counter', ...CHANNELS.map((channel) => `CH${channel + 1} (µε)`)].join();
const instrument = instrumentOf('lines', { fields, sampleRate: RATE, start: 'GO\\n' }, { port });
await services.call('acquisition.saveInstrument', instrument);
await services.call('acquisition.connect', { id: instrument.id });
while ((await live()).channels.length === 0) await delay(50);

const cpuBefore = readerSeconds();
const memory = [];
let outcome;
await services.call('acquisition.record', { name: 'Soak', duration: seconds });
const importing = keepImporting(importPath, () => outcome);
while (!(outcome = (await live()).outcome)) {
  memory.push(readerMegabytes());
  if (memory.length % 25 === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STALL_MS);
  await delay(200);
}
const cpu = readerSeconds() - cpuBefore;
const imports = await importing;
await services.close();
sender.disconnect();

const recording = openRecording(services.workspace.recordingFolder(outcome.recordingId));
const { length } = recording.info.channels[0];
const faults = countFaults(recording);
const peakOfQuarter = (quarter) =>
  Math.max(...memory.slice((memory.length * (quarter - 1)) / 4, (memory.length * quarter) / 4));
console.log(
  `${length} rows of ${CHANNELS.length} in ${seconds} s, ${faults} samples lost or wrong, beside ${imports} imports of ${IMPORT_ROWS} rows`,
);
console.log(`Acquisition process: ${Math.round((100 * cpu) / seconds)} % of a core`);
report('Its peak memory, last quarter', {
  value: peakOfQuarter(4),
  unit: 'MB',
  baseline: peakOfQuarter(2),
  baselineName: 'second quarter',
  mostRatio: 1.1,
});
// Holding the instrument to the computer's clock may stretch its time by 0.05 %.
if (outcome.failure || faults > 0 || recording.info.marks.length > 0 || length < 0.999 * RATE * seconds)
  throw new Error(outcome.failure ?? 'Samples were lost.');
