import { describe, expect, test } from 'vitest';
import { EnvelopeBuilder } from '#app/import/envelope.ts';
import { withChoice } from '#app/import/mapping.ts';
import { matchChannels } from '#app/import/match-channels.ts';
import { planRun } from '#app/import/plan-run.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { previewPlot } from '#app/views/signals/preview-plot.ts';

const channelsOf = (titles, sampleRate = 500) =>
  titles.map((title) => ({ name: title.split('|')[0], unit: title.split('|')[1] ?? '', sampleRate }));
const named = (...names) => names.map((name) => ({ name }));
const NOTHING_SAID = { id: 'layout', options: {}, channels: [] };

describe('channels are matched', () => {
  test.each([
    [
      'by name, in any case and spelling',
      ['102', 'front 1', 'SG101'],
      named('101', '102', 'Front_1'),
      ['gauge 102', 'gauge Front_1', 'gauge 101'],
    ],
    [
      "by the layout's channel before the name",
      ['101', 'CH4'],
      [{ name: '101', channel: 'CH4' }],
      ['unused', 'gauge 101'],
    ],
    ['not when two fit', ['101 raw', '101 filtered'], named('101'), ['unused', 'unused']],
    ['not by a short number, nor by part of one', ['CH1', 'SG1101'], named('1', '101'), ['unused', 'unused']],
    ['when there is one of each', ['Column 1'], named('101'), ['gauge 101']],
    [
      'to the load that was measured',
      ['Kraft Sollwert|kN', 'Kraft|kN', 'Weg|mm', 'LVDT|mm'],
      [],
      ['unused', 'load', 'displacement', 'unused'],
    ],
    ['to a pressure only by its name', ['Stress|MPa', 'Az|g'], [], ['unused', 'acceleration']],
  ])('%s', (_, titles, gauges, uses) => {
    expect(matchChannels(channelsOf(titles), gauges, [])).toEqual(uses);
  });

  test('as the user chose, which takes the gauge from another channel', () => {
    const chosen = [
      { name: 'A', use: 'gauge 101' },
      { name: 'B', use: 'gauge 101' },
    ].reduce(withChoice, NOTHING_SAID);
    expect(matchChannels(channelsOf(['101', 'A', 'B']), named('101'), chosen.channels)).toEqual([
      'unused',
      'unused',
      'gauge 101',
    ]);
  });
});

describe('the run', () => {
  const plan = (channels, gauges, said) => planRun({ channels, readAs: {} }, gauges, { ...NOTHING_SAID, ...said });

  test("states only what differs from the test's layout, and the file's unit outranks the layout's", () => {
    const gauges = [{ name: '101' }, { name: '102', unit: 'm/m' }, { name: '103', unit: 'µε' }, { name: '104' }].map(
      (gauge) => ({ ...gauge, leaf: 1, side: 'front', position: 0.1 }),
    );
    const { run, needs } = plan(channelsOf(['101|µε', '102|µε', '103']), gauges);
    expect(needs).toEqual([]);
    expect(run.gaugeChannels).toEqual([
      { gauge: '102', channel: '102', unit: 'µε' },
      { gauge: '104', channel: null },
    ]);
  });

  test('needs a unit for every channel in use, and one unit can serve all gauges', () => {
    const channels = channelsOf(['101', '102', 'Load', 'Spare']);
    expect(plan(channels, named('101', '102')).needs).toEqual(['The file gives no unit for 101, 102, Load. Type one.']);
    const { run, needs } = plan(channels, named('101', '102'), {
      gaugeUnit: 'µε',
      channels: [{ name: 'Load', unit: 'kgf' }],
    });
    expect([needs, run.load, run.gaugeChannels[1].unit]).toEqual([[], { channel: 'Load', unit: 'kgf' }, 'µε']);
  });

  test('makes gauges of strain and stress, and names the other channels that may be gauges', () => {
    const channels = channelsOf(['A|µε', 'B|MPa', 'Raw|mV/V', 'Bare', 'Speed|km/h', 'Tank|bar']);
    const { newGauges, advice } = plan(channels, []);
    expect(newGauges.map(({ name }) => name)).toEqual(['A', 'B']);
    expect(advice).toEqual([expect.stringContaining('strain or stress: Raw, Bare.')]);
  });

  test('is static when there is a load and no time', () => {
    expect([null, 500].map((rate) => plan(channelsOf(['Load|N'], rate), []).run.kind)).toEqual(['static', 'dynamic']);
  });
});

test('the preview of a long channel is small, and shows a one-sample spike at its time', () => {
  const builder = new EnvelopeBuilder();
  const values = new Float64Array(100_000).with(77_777, 9).fill(NaN, 0, 1000);
  for (let start = 0; start < values.length; start += 999) builder.push(values.subarray(start, start + 999));
  const [{ x, y }] = previewPlot({ name: 'A', unit: '', sampleRate: 1000 }, builder.envelope).series;
  expect([y.length <= 1600, y[0]]).toEqual([true, NaN]);
  expect(Math.abs(x[y.indexOf(9)] - 77.777)).toBeLessThan(0.128);
});

describe('a channel becomes a gauge', () => {
  const plan = (titles, said = {}) =>
    planRun({ channels: channelsOf(titles), readAs: {} }, [], { ...NOTHING_SAID, ...said });

  test.each(['um\\m', '×10-6', 'x10^-6', '×10⁻⁶ m/m', 'ppm', '微应变', 'мкм/м'])(
    'in %s, which is microstrain',
    (unit) => {
      expect(plan([`A|${unit}`, 'CO2|ppm']).newGauges).toMatchObject([{ name: 'A' }]);
      expect(findUnit(unit, 'strain').factor).toBe(1e-6);
    },
  );

  test('in the gauge unit, if its own is not known', () => {
    const { channels } = plan(['A|mst', 'B|mm/m', 'C|kN'], { gaugeUnit: 'ue' });
    expect(channels.map(({ use, unit }) => `${use}: ${unit}`)).toEqual(['gauge A: ue', 'gauge B: mm/m', 'load: kN']);
  });
});
