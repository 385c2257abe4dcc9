import { expect, test } from 'vitest';
import { withSettingsCopied } from '#app/campaign/copy-settings.ts';
import { calculatedRows, withCalculatedRows } from '#app/campaign/edit-calculated.ts';
import { withNamesFollowed } from '#app/campaign/follow-names.ts';
import { runRowErrors, runRows, withRunRows } from '#app/campaign/run-rows.ts';
import { partErrors, withPartAsRun, withRunSplit } from '#app/campaign/split-run.ts';
import { testSchema } from '#app/campaign/test.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { matchChannels } from '#app/import/match-channels.ts';

const kerb = { start: 50, end: 52, reason: 'Kerb' };
const traces = { signals: [{ gauge: '101' }], window: { start: 10, end: 20 } };
const processing = {
  zero: { start: 0, end: 2 },
  cuts: [kerb],
  drift: { method: 'least-squares' },
  lowPass: { cutoff: 40, order: 4 },
};
const day = testSchema.parse({
  id: 'test',
  title: 'Test',
  createdAt: '',
  gauges: [{ name: '101' }],
  runs: [
    {
      id: 'day',
      recordingId: 'one',
      name: 'Day',
      distance: 9000,
      speed: { channel: 'v' },
      baseline: { state: 'free' },
      processing,
      traces: [traces],
    },
    { id: 'other', recordingId: 'two', name: 'Other', processing: { window: { start: 1 } } },
  ],
  fatigue: {
    curve: { amplitude: 3e8, cycles: 1e6, slope: 5 },
    dutyCycle: [
      { run: 'Day', share: 0.7 },
      { run: 'Other', share: 0.3 },
    ],
  },
});
const [source] = day.runs;
const parts = [
  { id: 'a', name: 'A', window: { start: 5, end: 30 } },
  { id: 'b', name: 'B', window: { start: 40 } },
];

test('the parts of a run have its recording and set-up, but not what was of the whole', () => {
  const { runs, fatigue } = testSchema.parse(withRunSplit(day, source, parts));
  expect(runs.map(({ name, recordingId, distance }) => [name, recordingId, distance])).toEqual([
    ['A', 'one', undefined],
    ['B', 'one', undefined],
    ['Other', 'two', undefined],
  ]);
  expect(runs[0]).toMatchObject({ speed: source.speed, baseline: source.baseline, traces: [traces] });
  expect(runs[1].processing).toEqual({ ...processing, drift: undefined, window: { start: 40 } });
  expect([runs[0].processing.cuts, fatigue.dutyCycle]).toEqual([undefined, [{ run: 'Other', share: 0.3 }]]);
});

test('a split loses no traces and no notes', () => {
  const [whole, inStop, overBoth] = [undefined, { start: 36, end: 39 }, { start: 20, end: 50 }].map((window) => ({
    ...traces,
    window,
  }));
  const typed = { ...source, notes: 'Wet', traces: [whole, traces, inStop, overBoth] };
  const [a, b] = withRunSplit(day, typed, parts).runs;
  expect(a).toMatchObject({ notes: 'Wet', traces: [whole, traces, overBoth] });
  expect(b).toMatchObject({ notes: 'Wet', traces: [whole, inStop, overBoth] });
});

test.each([
  [{ start: 30, end: 300 }, {}],
  [{ start: 40, end: 1111 }, { '1.end': expect.stringMatching(/ends at 299.99 s/) }],
  [{ start: 400 }, { '1.start': expect.stringMatching(/ends at/) }],
  [{ start: 29 }, { '1.start': 'overlaps "A"' }],
  [{ end: 6 }, { '1.end': 'overlaps "A"' }],
])('beside a part from 5 s to 30 s of 300 s, %j is checked', (window, errors) => {
  expect(partErrors([parts[0], { ...parts[1], window }], 299.99)).toEqual(errors);
});

test('a run gives up the time that becomes a run of its own', () => {
  const { runs } = withPartAsRun(day, source, 'new', { start: 8, end: 30 });
  expect(runs[0]).toMatchObject({
    distance: undefined,
    traces: [],
    processing: { cuts: [kerb, { start: 8, end: 30 }] },
  });
  expect(runs[2]).toMatchObject({
    name: 'Day, from 8 s',
    traces: [traces],
    processing: { window: { start: 8, end: 30 } },
  });
});

test('settings are copied with the zero, and without the window or the cuts', () => {
  const [, other] = withSettingsCopied(day, source, ['other'], ['cleaning', 'zero']).runs;
  expect(other).toEqual({ ...day.runs[1], processing: { ...processing, cuts: undefined, window: { start: 1 } } });
});

test('the table changes nothing by itself, and each share stays with its row when the names are swapped', () => {
  const rows = runRows(day, day);
  expect(withRunRows(day, day, rows)).toEqual(day);
  const swapped = withRunRows(
    day,
    day,
    rows.map((row, index) => ({ ...row, name: rows[1 - index].name })),
  );
  expect(withNamesFollowed(day, swapped).fatigue.dutyCycle).toEqual([
    { run: 'Other', share: 0.7 },
    { run: 'Day', share: 0.3 },
  ]);
});

test('a new row is a part of the recording above it, and a fault is marked in its cell', () => {
  const rows = [
    ...runRows(day, day),
    { id: 'new', name: 'New', start: 9, end: 3, zeroStart: 1, baseline: 'run Day', share: -1 },
  ];
  const edited = withRunRows(day, day, rows);
  expect(edited.runs[2]).toMatchObject({ recordingId: 'two', baseline: { from: 'run', run: 'Day' } });
  expect(Object.keys(runRowErrors(rows, fieldErrors(testSchema, edited)))).toEqual(['2.end', '2.zeroEnd', '2.share']);
});

test('traces follow the new name of their gauge', () => {
  const renamed = withNamesFollowed(day, { ...day, gauges: [{ ...day.gauges[0], name: 'Eye' }] });
  expect(renamed.runs[0].traces[0].signals).toEqual([{ gauge: 'Eye' }]);
});

test.each([
  [['Speed km/h'], 0],
  [['CH17 mph'], 0],
  [['車速 m/s'], 0],
  [['Wheel_speed km/h', 'GPS_speed km/h'], 1],
  [['Speed_FL km/h', 'Speed_FR km/h'], -1],
  [['Damper_velocity m/s', 'Wind_speed km/h', 'Speed mm/s', 'Speed rpm', 'CH3 m/s', 'Speed '], -1],
])('of %j, the import takes number %d as the speed', (titles, index) => {
  const channels = titles.map((title) => title.split(' ')).map(([name, unit]) => ({ name, unit }));
  expect(matchChannels(channels, [], []).indexOf('speed')).toBe(index);
});

test('a gauge keeps its place, and a run its load, when their calculated channel is renamed', () => {
  const gauge = { name: 'Sum', leaf: 1, side: 'front', position: 0.1, face: 'tension', baseline: 5e6 };
  const calculated = [{ name: 'Sum', formula: '[101] + [102]', unit: 'µε' }];
  const before = { ...day, calculated, gauges: [gauge], runs: [{ ...source, load: { channel: 'Sum' } }] };
  const [row] = calculatedRows(before);
  expect(withCalculatedRows(before, [row])).toEqual(before);
  const { gauges, runs } = withCalculatedRows(before, [{ ...row, name: 'Total' }]);
  expect([gauges, runs[0].load]).toEqual([[{ ...gauge, channel: 'Total' }], { channel: 'Total' }]);
  expect(withCalculatedRows(before, [{ ...row, isGauge: false }]).gauges).toEqual([]);
});
