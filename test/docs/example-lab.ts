// The generated files and workspaces that the manual's examples name.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFile } from '#main/import/import-file.ts';
import { Services } from '#main/services/services.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';

export const baseJob = {
  spring: { modulus: '206 GPa', leaves: [{ front: '500 mm', rear: '500 mm', width: '70 mm', thickness: '14 mm' }] },
  gauges: [{ name: '104', leaf: 1, side: 'front', position: '100 mm' }],
  runs: ['Paved', 'Unpaved'].map((name) => ({
    name,
    file: `${name.toLowerCase()}.csv`,
    distance: '1 km',
    baseline: { state: 'free' },
  })),
};

/** Ten seconds at 200 Hz. */
function road(...titles) {
  const strainAt = (time) => 2000 + 900 * Math.sin(11 * time) + 400 * Math.sin(29 * time);
  const rows = Array.from({ length: 2000 }, (_, row) => [
    row / 200,
    ...titles.map((_, column) => (strainAt(row / 200) / (1 + column)).toFixed(2)),
  ]);
  return [['Time (s)', ...titles], ...rows].join('\n');
}

export function writeDataFiles(folder) {
  const files = {
    'job.json': JSON.stringify(baseJob),
    'road.csv': road('104 (µε)', '204 (µε)'),
    'paved.csv': road('104 (µε)'),
    'unpaved.csv': road('104 (µε)'),
    'cobbles.csv': road('CH1'),
    'steps.csv': 'Load (kN),CH1\n0,0\n2,810\n4,1620\n6,2430\n',
    '101.raw': road('104 (µε)'),
    '102.raw': road('102 (µε)'),
    'load.csv': road('Load (N)').replaceAll(',', ';').replaceAll('.', ','),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), `${content}\n`);
}

export async function fillWorkspace(folder, name) {
  const services = new Services(join(folder, name));
  await importFile({
    path: join(folder, 'road.csv'),
    folder: services.workspace.recordingFolder('pave'),
    name: 'Pavé run',
  });
  await services.call('springs.save', flatSpring('leaf'));
  await services.call('tests.create', { title: 'Rear spring, road test', springId: 'leaf' });
  await services.close();
}

/** The lines of a rig whose stroke grows past 60 mm in a few seconds. */
export function rigLine(count) {
  const share = (1 - Math.cos(count / 3)) / 2;
  return `Stroke:${((40 + (count % 400) / 10) * share).toFixed(2)} Load:${(8 * share).toFixed(3)}\n`;
}
