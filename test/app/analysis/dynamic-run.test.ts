import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { faultsOf } from '#app/views/summary/notices.ts';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, astmHistory, gaugeAt, MPA, series, staticRun } from './support.ts';

const gauges = [gaugeAt('A', 'front', 100)];
const curve = { amplitude: '100 MPa', cycles: 1000, slope: 3 };
const road = (name, values, more = {}) => ({ name, channels: { A: values }, ...more });

test('strain becomes total stress, and dynamic stress is kept apart', async () => {
  const { run } = await analyse({
    gauges: [gaugeAt('A', 'front', 100, { baseline: '300 MPa' })],
    runs: [road('Road', { unit: 'µε', values: astmHistory(100) })],
    fatigue: { curve },
  });
  const [gauge] = run.gauges;
  expectClose([gauge.minStress, gauge.maxStress, gauge.meanStress], [220 * MPA, 400 * MPA, (300 + 20 / 9) * MPA]);
  expectClose([gauge.dynamic.min, gauge.dynamic.max, gauge.amplitude], [-80 * MPA, 100 * MPA, 90 * MPA]);
  expectClose(gauge.dynamic.rms, 20 * MPA * Math.sqrt(85 / 9));
  expect(gauge.cycles).toBe(4);
  // A range of one unit is an amplitude of 10 MPa, a tenth of the curve's.
  expectClose(gauge.damage, (1094 * 0.1 ** 3) / 1000);
  expectClose([gauge.peakTime, run.duration], [0.03, 0.09]);
});

test('a gauge on the compression face keeps its sign, and does the damage of its mirror image', async () => {
  const { run } = await analyse({
    gauges: [
      gaugeAt('A', 'front', 100, { baseline: '500 MPa' }),
      gaugeAt('B', 'front', 100, { baseline: '-500 MPa', face: 'compression' }),
    ],
    runs: [{ name: 'Road', channels: { A: [-50, 50, -50], B: [50, -50, 50] } }],
    fatigue: { curve, meanStress: 'goodman', tensileStrength: '1000 MPa' },
  });
  expectClose(run.gauges[1].minStress, -550 * MPA);
  // Goodman doubles 50 MPa at half the strength, which is the curve's own point.
  expectClose(
    run.gauges.map(({ damage }) => damage),
    [1e-3, 1e-3],
  );
});

test('a sine gives back its frequency through noise and a part cycle', async () => {
  const random = seededRandom(1);
  const values = series(2037, (index) => 100 * Math.sin((2 * Math.PI * 12.3 * index) / 100) + 10 * random.normal());
  const { run } = await analyse({ gauges, runs: [road('Road', values)] });
  expectClose(run.gauges[0].dominantFrequency, 12.3, 2e-3);
  const doubled = await analyse({ gauges, runs: [road('Road', values, { sampleRate: '200 Hz' })] });
  expectClose(doubled.run.gauges[0].dominantFrequency, 24.6, 2e-3);
  expect(doubled.run.warnings).toEqual(["The run's 200 Hz takes the place of the recording's own 100 Hz."]);
});

test("a unit that overrules the recording's own is warned of, and another spelling of it is not", async () => {
  const warningsWith = async (unit) =>
    (await analyse({ gauges: [gaugeAt('A', 'front', 100, { unit })], runs: [road('Road', astmHistory())] })).run
      .warnings;
  expect(await warningsWith('µε')).toEqual(['Gauge A is read in µε, although its recording says MPa.']);
  expect(await warningsWith('N/mm2')).toEqual([]);
});

test('a run without a rate still has stresses and cycles', async () => {
  const { run } = await analyse({ gauges, runs: [road('Road', { sampleRate: null, values: astmHistory() })] });
  expect(run.gauges[0]).toMatchObject({ cycles: 4, dominantFrequency: null, damage: null });
  expect(run.warnings.join()).toContain('no sample rate');
});

test('the window and the zero act before the baseline, and are listed', async () => {
  const values = [7, 7, 900, 17, 47, -3, 900];
  const processing = { window: { start: 0.03, end: 0.05 }, zero: { end: 0.01 } };
  const { run } = await analyse({
    gauges: [gaugeAt('A', 'front', 100, { baseline: '100 MPa' })],
    runs: [road('Road', values, { processing })],
  });
  expectClose([run.gauges[0].minStress, run.gauges[0].maxStress, run.start], [90 * MPA, 140 * MPA, 0.03]);
  expect(run.processing).toHaveLength(2);
});

test('a zero taken while recording reads as zero under a calibration with an offset', async () => {
  const calibration = { method: 'two-point', firstReading: 1, firstValue: 0, secondReading: 3, secondValue: '1000 µε' };
  const { run } = await analyse({
    gauges: [gaugeAt('A', 'front', 100, { calibration })],
    runs: [road('Road', { unit: 'V', values: [2, 4, 3] }, { zeros: [{ channel: 'A', reading: 2 }] })],
  });
  expect(run.gauges[0].minStress).toBeCloseTo(0, 3);
  expectClose(run.gauges[0].maxStress, 200 * MPA);
});

test('a dead, an unmapped and a misplaced gauge are left out, and the others go on', async () => {
  const { analysis, run } = await analyse({
    gauges: ['A', 'Dead', 'Absent', 'Skipped']
      .map((name) => gaugeAt(name, 'front', 100))
      .concat(gaugeAt('Far', 'front', 500)),
    runs: [
      {
        name: 'Road',
        gaugeChannels: [{ gauge: 'Skipped', channel: null }],
        channels: { A: [0, NaN, 10, 0], Dead: [0, 0, 0, 0], Far: [1, 2, 1, 2] },
      },
    ],
  });
  expect(run.gauges).toMatchObject([{ name: 'A', missing: 1, samples: 3 }]);
  expect(run.leftOut.map(({ cause }) => cause)).toEqual(['health', 'settings', 'not-recorded', 'settings']);
  expect(faultsOf(analysis)).toEqual([
    expect.stringContaining('no channel "Absent"'),
    expect.stringContaining('beyond'),
  ]);
});

test('the user can overrule the health check either way', async () => {
  const { run } = await analyse({
    gauges: [gaugeAt('A', 'front', 100, { health: 'leave-out' }), gaugeAt('B', 'front', 50, { health: 'use' })],
    runs: [{ name: 'Road', channels: { A: astmHistory(), B: [5, 5, 5] } }],
  });
  expect(run.gauges).toMatchObject([{ name: 'B', cycles: 0, meanStress: 5 * MPA }]);
});

test('a baseline moves the total stresses and nothing else', async () => {
  const history = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 2, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(history, fc.integer({ min: -500, max: 500 }), async (values, baseline) => {
      const layout = [0, baseline].map((at, index) =>
        gaugeAt(`G${index}`, 'front', 100, { channel: 'A', baseline: at * MPA, health: 'use' }),
      );
      const [plain, moved] = (await analyse({ gauges: layout, runs: [road('Road', values)] })).run.gauges;
      expect(moved.maxStress - plain.maxStress).toBe(baseline * MPA);
      expect([moved.dynamic, moved.cycles]).toEqual([plain.dynamic, plain.cycles]);
    }),
    { numRuns: 30 },
  );
});

describe('baselines', () => {
  const baselineOf = async (baseline, ...others) => {
    const layout = [gaugeAt('A', 'front', 100, { baseline: '11 MPa' })];
    return analyse({ gauges: layout, runs: [road('Road', astmHistory(), { baseline }), ...others] });
  };
  const installed = { name: 'Installed', kind: 'rest', baseline: { from: 'none' }, channels: { A: [400, 400, 400] } };

  test.each([
    [{}, 11],
    [{ from: 'none' }, 0],
    [{ from: 'typed', stresses: [{ gauge: 'A', stress: '250 MPa' }] }, 250],
    [{ from: 'run', run: 'Installed' }, 400],
    [{ from: 'run', run: 'Steps', load: '600 N' }, 0.18 * 600],
  ])('%j gives %d MPa', async (baseline, expected) => {
    const { run } = await baselineOf(baseline, installed, staticRun({ A: 0.18 }));
    expectClose(run.gauges[0].maxStress, (50 + expected) * MPA);
  });

  test('a gauge that its source run lacks is left out, not given zero', async () => {
    const { run } = await baselineOf({ from: 'run', run: 'Steps', load: '5 kN' }, staticRun({ A: 0.18 }));
    expect(run.leftOut).toMatchObject([{ cause: 'settings', message: expect.stringContaining('no stress at 5000 N') }]);
  });

  test('a circle and a missing run are named', async () => {
    const back = road('Other', astmHistory(), { baseline: { from: 'run', run: 'Road' } });
    const circle = await baselineOf({ from: 'run', run: 'Other' }, back);
    expect(circle.analysis.problems.map(({ message }) => message.includes('depends on itself'))).toEqual([true, true]);
    expect((await baselineOf({ from: 'run', run: 'Gone' })).analysis.problems[0].message).toContain('"Gone"');
  });

  test('zeroing under load without a baseline is warned of', async () => {
    const { output } = await baselineOf({ state: 'installed', from: 'none' });
    expect(output.verdict.notes).toContainEqual(
      expect.objectContaining({ code: 'zero', text: expect.stringContaining('under load') }),
    );
  });

  test('a gauge without a typed baseline is warned of, and one typed twice is refused', async () => {
    const { run } = await baselineOf({ from: 'typed', stresses: [{ gauge: 'B', stress: 1 }] });
    expect(run.warnings).toEqual([expect.stringContaining('No baseline is typed for A')]);
    const twice = [1, 2].map((stress) => ({ gauge: 'A', stress }));
    await expect(baselineOf({ from: 'typed', stresses: twice })).rejects.toThrow('listed twice');
  });

  test('a run at rest has no life and is compared with nothing', async () => {
    const { analysis } = await analyse({ gauges, runs: [installed, road('Road', astmHistory())], fatigue: { curve } });
    expect([analysis.comparisons, analysis.fatigue.runs.map(({ name }) => name)]).toEqual([[], ['Road']]);
  });
});

test('runs are compared with the reference, their damage for the same distance', async () => {
  const { analysis } = await analyse({
    gauges: [gaugeAt('A', 'front', 100, { baseline: '200 MPa' })],
    runs: [road('Pavé', astmHistory(20), { distance: '1 km' }), road('Paved', astmHistory(10), { distance: '4 km' })],
    referenceRun: 'Paved',
    fatigue: { curve },
  });
  const [{ run, damagePer, gauges: compared }] = analysis.comparisons;
  expect([run, damagePer]).toEqual(['Pavé', 'distance']);
  const { peak, amplitude, rms, damageRatio } = compared[0];
  expectClose([peak, amplitude, rms, damageRatio], [300 / 250 - 1, 1, 1, 2 ** 3 * 4]);
});

test('a road twice as rough has twice the RMS, however the two runs were zeroed', async () => {
  const runs = [
    road(
      'Paved',
      astmHistory(10).map((value) => value + 300),
      { baseline: { state: 'jacked', from: 'none' } },
    ),
    road('Pavé', astmHistory(20), { baseline: { state: 'installed', from: 'none' } }),
  ];
  const { analysis } = await analyse({ gauges: [gaugeAt('A', 'front', 100)], runs });
  const [{ peak, rms }] = analysis.comparisons[0].gauges;
  expect(peak).toBeNull();
  expectClose(rms, 1);
});

test('a rosette gives its principal stresses at its worst moment', async () => {
  // The worked example of 770, 1180 and −350 µε in aluminium.
  const readings = { A: 770, B: 1180, C: -350 };
  const { run } = await analyse({
    design: { modulus: '70 GPa', leaves: [{ front: 0.4, rear: 0.4, width: 0.06, thickness: 0.01 }] },
    poisson: 0.33,
    gauges: Object.keys(readings).map((name, index) =>
      gaugeAt(name, 'front', 100, { rosette: 'R', direction: `${45 * index}°` }),
    ),
    runs: [
      {
        name: 'Road',
        channels: Object.fromEntries(
          Object.entries(readings).map(([name, strain]) => [
            name,
            { unit: 'µε', values: [0, strain, -0.8 * strain, 100] },
          ]),
        ),
      },
    ],
  });
  const [{ maxStress, minStress, angle }] = run.rosettes;
  expectClose([maxStress, minStress, angle], [80.89 * MPA, -37.01 * MPA, 0.523592], 1e-3);
});

test('progress rises to the end', async () => {
  const reported = [];
  await analyse({ gauges, runs: [road('One', astmHistory()), road('Two', astmHistory())] }, (done) =>
    reported.push(done),
  );
  expect(reported).toEqual(reported.toSorted((a, b) => a - b));
  expect([reported[0] < 0.5, reported.at(-1)]).toEqual([true, 1]);
});
