import { expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, series } from './support.ts';

const random = seededRandom(5);
const decay = series(937, (index) => {
  const [time, omega] = [index / 100, 2 * Math.PI * 1.6];
  return Math.exp(-0.05 * omega * time) * Math.cos(omega * Math.sqrt(1 - 0.05 ** 2) * time) + 0.005 * random.normal();
});
const ringDown = (channel) => ({
  name: 'Impact',
  kind: 'ring-down',
  acceleration: { channel: 'Body' },
  carriedLoad: '2 kN',
  channels: { Body: { unit: 'g', values: decay, ...channel } },
});

test('a ring-down gives back its frequency and damping', async () => {
  const { run } = await analyse({ runs: [ringDown()] });
  expectClose([run.ringDown.naturalFrequency, run.ringDown.dampingRatio, run.load], [1.6, 0.05, 2000], 0.02);
});

test('a ring-down with uneven time is refused', async () => {
  const { analysis } = await analyse({ runs: [ringDown({ times: decay.map((_, index) => index ** 1.1 / 100) })] });
  expect(analysis.problems[0].message).toContain('uneven time');
});

test('a sine test gives back its stiffness and phase from channels in their own units', async () => {
  const wave = (amplitude, lead) =>
    series(1043, (index) => amplitude * (Math.sin((2 * Math.PI * 2 * index) / 100 + lead) + 0.01 * random.normal()));
  const channels = { F: { unit: 'kN', values: wave(0.1, 0.2) }, X: { unit: 'mm', values: wave(2, 0) } };
  const { run } = await analyse({
    runs: [{ name: 'Sine', kind: 'sine', load: { channel: 'F' }, displacement: { channel: 'X' }, channels }],
  });
  const [{ frequency, stiffness, phase }] = run.sine.points;
  expectClose([frequency, stiffness, phase], [2, 50_000 * Math.cos(0.2), 0.2], 0.01);
});
