import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#app/numeric/seeded-random.ts';

const LONGEST_BLOCK = 50_000;
const RATE = 1000;

/** Evenly along both sides of two leaves. */
function layoutOf(count) {
  const perSide = count / 4;
  return Array.from({ length: count }, (_, index) => ({
    name: String(101 + index),
    leaf: 1 + Math.floor(index / (2 * perSide)),
    side: index % (2 * perSide) < perSide ? 'front' : 'rear',
    position: 0.05 + (0.35 * (index % perSide)) / (perSide - 1),
  }));
}

function writeRoad(path, gauges, { rows, noise, seed }) {
  const { uniform, normal } = seededRandom(seed);
  const length = Math.min(rows, LONGEST_BLOCK);
  // Each tone fits the block a whole number of times, so that the blocks join smoothly.
  const tones = Array.from({ length: 40 }, (_, index) => ({
    turns: Math.round(((index % 2 ? 9 + 5 * uniform() : 0.8 + 2 * uniform()) * length) / RATE),
    phase: 7 * uniform(),
  }));
  const block = Array.from({ length }, (_, row) => {
    const swing = tones.reduce(
      (sum, { turns, phase }) => sum + Math.sin((2 * Math.PI * turns * row) / length + phase),
      0,
    );
    return gauges
      .map(({ position }) => ((1 - position / 0.5) * (2000 + 110 * swing) + noise * normal()).toFixed(3))
      .join();
  });
  writeFileSync(path, `Time (s),${gauges.map((gauge) => `${gauge.name} (µε)`).join()}\n`);
  for (let first = 0; first < rows; first += length) {
    appendFileSync(path, block.map((cells, row) => `${((first + row) / RATE).toFixed(3)},${cells}\n`).join(''));
  }
}

/**
 * A generated job: gauges on two leaves over roads of `rows` each at 1 kHz, with `noise` in µε, an S-N curve and limits.
 * Gives the path of its first road, and `jobWith`, which writes the job with the processing given and gives its path.
 */
export function writeRoadJob(folder, name, { rows, noise = 2, gauges: count = 24, roads = 1 }) {
  const gauges = layoutOf(count);
  const files = Array.from({ length: roads }, (_, road) => `${name}-${road + 1}.csv`);
  files.forEach((file, road) => writeRoad(join(folder, file), gauges, { rows, noise, seed: 7 + road }));
  const leaf = { front: 0.5, rear: 0.5, width: 0.07, thickness: 0.014 };
  function jobWith(processing = {}) {
    const path = join(folder, `${[name, ...Object.keys(processing)].join('-')}.json`);
    const run = { distance: rows / 100, baseline: { state: 'free' }, processing };
    const job = {
      spring: { modulus: '206 GPa', clampLength: '90 mm', leaves: [leaf, leaf] },
      gauges,
      runs: files.map((file, road) => ({ name: `Road ${road + 1}`, file, ...run })),
      fatigue: {
        curve: { amplitude: '300 MPa', cycles: 1e6, slope: 6 },
        meanStress: 'goodman',
        tensileStrength: '1400 MPa',
      },
      limits: { maxStress: '1000 MPa', minLifeDistance: '1000 km' },
    };
    writeFileSync(path, JSON.stringify(job));
    return path;
  }
  return { data: join(folder, files[0]), jobWith };
}
