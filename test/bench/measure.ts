import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** The median time of each work in milliseconds, over `runs` turns, after one turn to warm up. */
export async function mediansInTurns(works, runs) {
  const times = works.map(() => []);
  for (let run = 0; run <= runs; run++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work();
      if (run > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[runs >> 1]);
}

export const medianMs = async (work, runs = 5) => (await mediansInTurns([work], runs))[0];

export async function onceMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const PRINT_PEAK =
  'data:text/javascript,import{isMainThread}from"node:worker_threads";' +
  'if(isMainThread)process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs a script in a Node process of its own, and gives its time, peak resident memory and output. */
export async function measureProcess(args) {
  const start = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--import', PRINT_PEAK, ...args], {
    maxBuffer: 2 ** 28,
  });
  return { ms: performance.now() - start, peakMb: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024, stdout };
}

/** An empty folder that is removed when the benchmark ends. */
export function benchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'springlab-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const figure = (value) => Number(value.toPrecision(3));

/** Prints one figure beside the baseline that was measured in the same run. Its aim is `most`, or `mostRatio` times the baseline. */
export function report(name, { value, unit = 'ms', baseline, baselineName, most, mostRatio }) {
  const ratio = `${figure(value / baseline)} × ${baselineName} (${figure(baseline)} ${unit})`;
  const aim = (most ?? mostRatio) ? `; aim: at most ${most ? `${most} ${unit}` : `${mostRatio} ×`}` : '';
  const isMissed = value > (most ?? mostRatio * baseline);
  console.log(`${name}: ${figure(value)} ${unit} = ${ratio}${aim}${isMissed ? '. THE AIM IS MISSED' : ''}`);
}

/** A plain summing loop over an array: the baseline for work that has no rival to be measured against. */
export function summingLoopMs(values = Float64Array.from({ length: 10_000_000 }, (_, index) => Math.sin(index))) {
  const sum = (array) => {
    let total = 0;
    for (let index = 0; index < array.length; index++) total += array[index];
    return total;
  };
  return medianMs(() => sum(values), 9);
}
