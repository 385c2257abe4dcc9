import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { gaugeAt, plainLeaf, series } from '#test/app/analysis/support.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const rules = {
  curve: { amplitude: '400 MPa', cycles: 1e6, slope: 5 },
  meanStress: 'fkm',
  tensileStrength: '1450 MPa',
  residue: 'repeat',
};

/** A generated road, as a gauge on the compression face reads it. */
function road(seed, swing) {
  const random = seededRandom(seed);
  const waves = series(12, () => [3 + 20 * random.uniform(), 6 * random.uniform()]);
  const stressAt = (index) =>
    waves.reduce((stress, [period, phase]) => stress + swing * Math.sin(index / period + phase), 500);
  return ['Time (s),101 (MPa)', ...series(20_000, (index) => `${index / 200},${-stressAt(index)}`)].join('\n');
}

function jobIn(folder, runs, fatigue) {
  const job = {
    spring: { name: 'Leaf', ...plainLeaf },
    gauges: [gaugeAt('101', 'front', 100, { face: 'compression' })],
    runs: runs.map((file) => ({ name: file, file, distance: '2 km', baseline: { state: 'free' } })),
    fatigue: { ...rules, ...fatigue },
  };
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
  return ['analyse', 'job.json'];
}

test('a programme and a drive, exported and analysed as runs, give back the damage of the roads', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'rough.csv'), road(1, 45));
  writeFileSync(join(cwd, 'paved.csv'), road(2, 30));
  const job = jobIn(cwd, ['rough.csv', 'paved.csv'], {
    dutyCycle: [
      { run: 'rough.csv', share: 0.2 },
      { run: 'paved.csv', share: 0.8 },
    ],
    programme: { distance: '3000 km' },
    drive: { run: 'rough.csv', channels: ['101'] },
    strainLife: { tensileStrength: '1450 MPa' },
  });
  const { fatigue, runs } = await cliJson([...job, '--json', '--programme', 'pass.rsp', '--drive', 'drive.rsp'], {
    cwd,
  });
  const { stdout, stderr } = await runCli(
    [
      ...job,
      '--blocks',
      'blocks.csv',
      '--programme',
      'pass.csv',
      '--drive',
      'drive.csv',
      '--report',
      'report.xlsx',
      '--full',
    ],
    { cwd },
  );
  expect(stdout).toMatch(/Blocks of one pass[^]*Channels of the drive[^]*Strain damage/);
  expect(stderr).toContain('Play it 10 times');
  const blocks = readFileSync(join(cwd, 'blocks.csv'), 'utf8').trim().split('\r\n').slice(1);
  expectClose(
    blocks.map((row) => Number(row.split(',')[4]) / 1000),
    fatigue.programme.blockStrokes,
    1e-9,
  );

  const again = await cliJson([...jobIn(cwd, ['pass.csv', 'pass.rsp', 'drive.csv', 'drive.rsp']), '--json'], { cwd });
  const damages = again.runs.map(({ gauges }) => gauges[0].damage);
  // The duty cycle's damage is for 1000 km, and a file holds one pass of ten.
  expectClose(damages.slice(0, 2), Array(2).fill((3 * fatigue.dutyCycle.worst.damage) / 10), 0.01);
  const kept = fatigue.drive.gauges[0].damageRetained;
  expect(kept).toBeGreaterThan(0.95);
  expect(fatigue.drive.keptSamples).toBeLessThan(0.03 * 20_000);
  expectClose(damages.slice(2), Array(2).fill(kept * runs[0].gauges[0].damage), 1e-3);
});

test('a file of the wrong kind is refused before the job is read', async () => {
  const { status, stderr } = await runCli(['analyse', 'absent.json', '--blocks', 'blocks.rsp']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('end its name in .csv')]);
});
