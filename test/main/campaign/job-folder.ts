import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { astmHistory, gaugeAt, plainLeaf, STEP_LOADS } from '#test/app/analysis/support.ts';

const csv = (header, rows) => [header, ...rows.map((cells) => cells.join(',')), ''].join('\n');

/** At 200 GPa, 5 µε are 1 MPa. Gauge 102 reads half of what 101 does on the road, and 103 is dead there. */
const roadFile = (scale) =>
  csv(
    'CH1 (µε),102 (µε),103 (µε)',
    astmHistory(5 * scale).map((strain) => [strain, strain / 2, 0]),
  );

/** The plain leaf by the beam formula, with gauge 101 reading 10 % high, and a rate of 50 N/mm. */
const stepsFile = csv(
  'Load (kN),Travel (mm),CH1 (µε),102 (µε),103 (µε)',
  STEP_LOADS.map((load) => [load / 1000, load / 50, 0.99 * load, 0.6 * load, load]),
);

export const dataFiles = { 'paved.csv': roadFile(10), 'pave.csv': roadFile(15), 'steps.csv': stepsFile };

export const job = {
  title: 'Plain leaf',
  spring: { name: 'Leaf', ...plainLeaf },
  gauges: [
    gaugeAt('101', 'front', 100, { channel: 'CH1', baseline: '300 MPa' }),
    gaugeAt('102', 'front', 200),
    gaugeAt('103', 'rear', 100),
  ],
  runs: [
    { name: 'Paved', file: 'paved.csv', sampleRate: '500 Hz', distance: '2 km' },
    { name: 'Pavé', file: 'pave.csv', sampleRate: '500 Hz', distance: '2 km' },
    {
      name: 'Steps',
      file: 'steps.csv',
      kind: 'static',
      loadChannel: 'Load',
      displacement: { channel: 'Travel' },
      baseline: { from: 'none' },
    },
  ],
  fatigue: { curve: { amplitude: '100 MPa', cycles: 1000, slope: 3 } },
};

/** Writes a job and its data files, and gives their paths, the job's first. */
export function writeJob(folder, changes = {}, files = {}) {
  return Object.entries({ 'job.json': JSON.stringify({ ...job, ...changes }), ...dataFiles, ...files }).map(
    ([name, content]) => {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  );
}
