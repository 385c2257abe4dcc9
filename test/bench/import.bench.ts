// `springlab inspect` beside pandas, the number parser beside Number(), and how an import grows with its file.
import { execFile } from 'node:child_process';
import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { parseDecimal } from '#main/import/text/parse-decimal.ts';
import { cliPath } from '#test/support/cli.ts';
import { benchFolder, measureProcess, medianMs, report } from './measure.ts';

const CHANNELS = 24;
const ROWS = Number(process.env.SPRINGLAB_BENCH_ROWS ?? 1_000_000);
const BLOCK_ROWS = 20_000;
const PANDAS = `
import json, sys, pandas
table = pandas.read_csv(sys.argv[1]).iloc[:, 1:]
print(json.dumps([table.min().tolist(), table.max().tolist(), table.mean().tolist()]))`;
const IMPORT = `
import { importFile } from '#main/import/import-file.ts';
const start = performance.now();
await importFile({ path: process.argv[1], folder: process.argv[2], name: 'bench' });
console.log(performance.now() - start);`;

const folder = benchFolder();
const random = seededRandom(5);
const strain = () => 450 * random.normal();

/** Generated road data: time at 1 kHz, then strains of either sign to three decimals. */
function writeTable(name, rows) {
  const path = join(folder, name);
  const names = Array.from({ length: CHANNELS }, (_, index) => `${101 + index} (µε)`);
  const block = Array.from({ length: BLOCK_ROWS }, () => names.map(() => strain().toFixed(3)).join());
  writeFileSync(path, `Time (s),${names.join()}\n`);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    appendFileSync(path, block.map((cells, row) => `${((first + row) / 1000).toFixed(3)},${cells}\n`).join(''));
  }
  return path;
}

async function parserBesideNumber(name, spell) {
  const texts = Array.from({ length: 1_000_000 }, () => spell(strain()));
  const bytes = Buffer.from(`${texts.join()},`);
  const [ours, theirs] = [new Float64Array(texts.length), new Float64Array(texts.length)];
  const value = await medianMs(() => {
    for (let at = 0, index = 0; at < bytes.length; index++) at = parseDecimal(bytes, at, 0x2e, ours, index) + 1;
  });
  const baseline = await medianMs(() =>
    bytes
      .toString('latin1', 0, bytes.length - 1)
      .split(',')
      .forEach((text, index) => (theirs[index] = Number(text))),
  );
  if (!ours.every((parsed, index) => Object.is(parsed, theirs[index])))
    throw new Error('The parser differs from Number().');
  report(`Parse a million numbers, ${name}`, { value, baseline, baselineName: 'split and Number()' });
}

async function inspectBesidePandas(path) {
  let inspected, read;
  const value = await medianMs(async () => (inspected = await measureProcess([cliPath, 'inspect', path, '--json'])), 3);
  const baseline = await medianMs(
    async () => (read = await promisify(execFile)('/usr/bin/python3', ['-c', PANDAS, path])),
    3,
  );
  const [least, most, means] = JSON.parse(read.stdout);
  const agrees = ({ min, max, mean }, at) =>
    [min - least[at], max - most[at], mean - means[at]].every((gap) => Math.abs(gap) < 1e-9);
  const { channels } = JSON.parse(inspected.stdout);
  if (channels.length !== CHANNELS || !channels.every(agrees))
    throw new Error('springlab inspect differs from pandas.');
  const size = `${CHANNELS} × ${ROWS} (${Math.round(statSync(path).size / 1e6)} MB)`;
  report(`springlab inspect, ${size}`, {
    value,
    baseline,
    baselineName: 'pandas',
    mostRatio: 0.25,
  });
}

async function importOf(path) {
  const recording = join(folder, 'recording');
  const { stdout, peakMb } = await measureProcess(['--input-type=module', '--eval', IMPORT, path, recording]);
  for (const used of [path, recording]) rmSync(used, { recursive: true });
  return { ms: Number(stdout), peakMb };
}

await parserBesideNumber('three decimals', (value) => value.toFixed(3));
await parserBesideNumber('17 digits with an exponent', (value) => (value * 1e-6).toExponential(16));
const table = writeTable('road.csv', ROWS);
await inspectBesidePandas(table);
const once = await importOf(table);
const tenfold = await importOf(writeTable('long-road.csv', 10 * ROWS));
const baselineName = 'the single file';
report('Import of ten times that file', { value: tenfold.ms, baseline: once.ms, baselineName, mostRatio: 11 });
report('Its peak memory', {
  value: tenfold.peakMb,
  unit: 'MB',
  baseline: once.peakMb,
  baselineName,
  most: 400,
});
