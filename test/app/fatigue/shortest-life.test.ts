import { expect, test } from 'vitest';
import { assessFatigue } from '#app/fatigue/stress/assess-fatigue.ts';
import { settingsWith } from './fixtures.ts';

const run = (name, damage, more = {}, fatigue = {}) => ({
  name,
  duration: null,
  distance: null,
  ...more,
  gauges: [{ name: '101', fatigue: { peakStress: 5e8, staticFailure: damage === null, damage, ...fatigue } }],
});
const rig = (cycles) => ({ duration: 10, endurance: { cycles: cycles + 900, cyclesBefore: 900 } });

test.each([
  [
    'by distance, and not by the damage of a pass',
    [run('Long', 1e-4, { distance: 2000 }), run('Shortest', 8e-5, { distance: 100 })],
  ],
  [
    'by distance before time',
    [run('Quick', 1e-4, { distance: 2000, duration: 1 }), run('Shortest', 1e-4, { distance: 100, duration: 60 })],
  ],
  [
    'by time against a road with no distance',
    [run('Paved', 1e-4, { distance: 2000, duration: 100 }), run('Shortest', 5e-5, { duration: 10 })],
  ],
  [
    'by time when the road with a distance is the worse',
    [run('Mild', 1e-4, { duration: 100 }), run('Shortest', 5e-5, { distance: 100, duration: 10 })],
  ],
  ['by repeats when there is nothing else', [run('Mild', 1e-6, { distance: 100 }), run('Shortest', 1e-4)]],
  ['among the roads, beside a rig test', [run('Rig', 0.1, rig(100)), run('Shortest', 1e-6, { duration: 100 })]],
  ['by cycles among rig tests', [run('Many', 2e-4, rig(1000)), run('Shortest', 1e-4, rig(100))]],
  [
    'by distance with a rig test that stands for one',
    [run('Road', 1e-4, { distance: 2000 }), run('Shortest', 1e-4, { ...rig(100), distance: 100 })],
  ],
  [
    'at the higher peak when nothing does damage',
    [run('Low', 0, { distance: 1 }), run('Shortest', 0, { distance: 9 }, { peakStress: 6e8 })],
  ],
  ['at a static failure', [run('Harsh', 0.9, { distance: 1 }), run('Shortest', null, rig(100))]],
])('the shortest life is found %s', (_, runs) => {
  for (const order of [runs, runs.toReversed()]) {
    const { worst, governing } = assessFatigue(settingsWith(), order);
    expect([worst.run, governing.run]).toEqual(['Shortest', 'Shortest']);
  }
});

test('a static failure outside the duty cycle governs it', () => {
  const settings = settingsWith({ dutyCycle: [{ run: 'Road', share: 1 }] });
  const road = run('Road', 1e-4, { distance: 2000 });
  expect(assessFatigue(settings, [road, run('Kerb', 0.5)]).governing).toMatchObject({
    run: null,
    life: { distance: 2e7 },
  });
  expect(assessFatigue(settings, [road, run('Kerb', null)]).governing).toMatchObject({
    run: 'Kerb',
    staticFailure: true,
  });
  expect(assessFatigue(settingsWith(), []).governing).toBeNull();
});
