import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#app/numeric/seeded-random.ts';

const GAUGES = 24;
const BLOCK_ROWS = 50_000;
const RATE = 1000;

/** A generated job: 24 gauges on two leaves over a road at 1 kHz, with `noise` in µε, an S-N curve and limits. Gives both paths. */
export function writeRoadJob(folder, name, rows, noise = 2) {
  const { uniform, normal } = seededRandom(7);
  const gauges = Array.from({ length: GAUGES }, (_, index) => ({
    name: String(101 + index),
    leaf: 1 + Math.floor(index / 12),
    side: index % 12 < 6 ? 'front' : 'rear',
    position: 0.05 + 0.07 * (index % 6),
  }));
  // Each tone fits the block a whole number of times, so that the blocks join smoothly.
  const tones = Array.from({ length: 40 }, (_, index) => ({
    turns: Math.round(((index % 2 ? 9 + 5 * uniform() : 0.8 + 2 * uniform()) * BLOCK_ROWS) / RATE),
    phase: 7 * uniform(),
  }));
  const block = Array.from({ length: BLOCK_ROWS }, (_, row) => {
    const swing = tones.reduce(
      (sum, { turns, phase }) => sum + Math.sin((2 * Math.PI * turns * row) / BLOCK_ROWS + phase),
      0,
    );
    return gauges
      .map(({ position }) => ((1 - position / 0.5) * (2000 + 110 * swing) + noise * normal()).toFixed(3))
      .join();
  });
  const [data, job] = [join(folder, `${name}.csv`), join(folder, `${name}.json`)];
  writeFileSync(data, `Time (s),${gauges.map((gauge) => `${gauge.name} (µε)`).join()}\n`);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    appendFileSync(data, block.map((cells, row) => `${((first + row) / RATE).toFixed(3)},${cells}\n`).join(''));
  }
  const leaf = { front: 0.5, rear: 0.5, width: 0.07, thickness: 0.014 };
  writeFileSync(
    job,
    JSON.stringify({
      spring: { modulus: '206 GPa', clampLength: '90 mm', leaves: [leaf, leaf] },
      gauges,
      runs: [{ name: 'Road', file: `${name}.csv`, distance: rows / 100, baseline: { state: 'free' } }],
      fatigue: {
        curve: { amplitude: '300 MPa', cycles: 1e6, slope: 6 },
        meanStress: 'goodman',
        tensileStrength: '1400 MPa',
      },
      limits: { maxStress: '1000 MPa', minLifeDistance: '1000 km' },
    }),
  );
  return { data, job };
}
