import { expect, test } from 'vitest';
import { analyse, gaugeAt, MPA, series } from './support.ts';

const wave = (amplitude) => series(401, (index) => amplitude * [-1, 0, 1, 0][index % 4]);
const [load, displacement] = [{ channel: 'Load' }, { channel: 'Travel' }];
const channels = {
  A: wave(100),
  B: wave(200),
  Load: { unit: 'N', values: wave(2000) },
  Travel: { unit: 'mm', values: wave(20) },
};

async function followed(settings, more = {}) {
  const gauges = [gaugeAt('A', 'front', 100), gaugeAt('B', 'rear', 100)];
  return (await analyse({ gauges, runs: [{ name: 'Run', ...settings, channels: { ...channels, ...more } }] })).run;
}

test.each([
  [{}, undefined],
  [{ displacement, distance: 2000 }, undefined],
  [{ displacement }, 'displacement'],
  [{ load }, 'load'],
  [{ load, displacement, distance: 2000 }, undefined],
  [{ cyclesBefore: 0 }, 'stress'],
])('a run with %j is counted on its %s', async (settings, countedOn) => {
  const { endurance, warnings } = await followed(settings);
  expect([endurance?.countedOn, endurance?.cycles, warnings]).toEqual([countedOn, countedOn && 100, []]);
});

test('follows the gauge with the highest amplitude, or the one that the run names', async () => {
  const stressOf = async (settings) => {
    const { gauge, signals } = (await followed({ load, ...settings })).endurance;
    return [gauge, signals.stress?.amplitude];
  };
  expect(await stressOf({})).toEqual(['B', 200 * MPA]);
  expect(await stressOf({ enduranceGauge: 'A' })).toEqual(['A', 100 * MPA]);
  expect(await stressOf({ enduranceGauge: 'Gone' })).toEqual([null, undefined]);
});

test('a minimum range holds only for the signal that it was given for', async () => {
  const minRange = { displacement: '50 mm' };
  expect((await followed({ load, minRange })).endurance.cycles).toBe(100);
  expect((await followed({ load, displacement, minRange })).endurance.cycles).toBe(0);
});

test.each([
  [{ load, enduranceGauge: 'Gone' }, {}, 'Gauge Gone has no reading'],
  [{ displacement, minRange: { displacement: '50 mm' }, cyclesBefore: 7 }, {}, 'No cycles of the rig'],
  [{ load, processing: { window: { start: 1 } } }, {}, 'within the time window'],
  [{ load }, { Load: { unit: 'N', values: wave(2000).fill(NaN, 100, 120) } }, '20 samples of the load are missing'],
  [
    { load, displacement },
    { Load: { unit: 'N', values: wave(2000).map((force, index) => (index > 380 ? force / 2 : force)) } },
    'only in the last few cycles',
  ],
  [{ enduranceGauge: 'Gone' }, {}, 'no displacement, load or gauge to count'],
])('a run with %j says what is wrong, and keeps its stresses', async (settings, more, words) => {
  const { warnings, gauges } = await followed(settings, more);
  expect([warnings.join(), gauges.length]).toEqual([expect.stringContaining(words), 2]);
});
