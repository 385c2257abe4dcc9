// Streams on a made-up clock, where every case is exact and a day takes a moment.
import { describe, expect, it } from 'vitest';
import { joinBlocks } from '#app/acquisition/block.ts';
import { ReadingStream } from '#app/acquisition/reading-stream.ts';
import { seededRandom } from '#app/numeric/seeded-random.ts';

const channels = [{ name: 'Taken at', unit: 's' }];

/** Each reading's value is the true time at which it was taken. `arrive` gives its arrival, or undefined if it is lost. */
function play(traits, { rate, seconds, arrive = (time) => time, fields = () => ({}), burst = 0.016 }) {
  const stream = new ReadingStream(traits, 0);
  const random = seededRandom(7);
  const blocks = [];
  let [tick, last, lastDue] = [0, 0, NaN];
  for (let count = 0; count < rate * seconds; count++) {
    const time = 1 + count / rate;
    const due = Math.ceil(arrive(time) / burst) * burst;
    if (Number.isNaN(due)) continue;
    const arrival = due === lastDue ? last : Math.max(last, due + 0.002 * Math.abs(random.normal()));
    if (arrival > tick) blocks.push(stream.take(arrival));
    [tick, last, lastDue] = [arrival > tick ? arrival + 0.04 : tick, arrival, due];
    stream.accept({ kind: 'reading', channels, values: [time], ...fields(count, time) }, arrival);
  }
  stream.end();
  const all = [...blocks, stream.take(Infinity)].filter(Boolean);
  const { times, columns } = joinBlocks(all);
  const errors = columns[0].map((taken, row) => Math.abs(times[row] - taken)).filter(Number.isFinite);
  const marks = all.flatMap((block) => block.marks);
  return {
    stream,
    marks,
    values: columns[0],
    kept: errors.length,
    worstError: errors.reduce((a, b) => Math.max(a, b)),
  };
}

const without = (from, to) => (time) => (time >= from && time < to ? undefined : time);
const gap = (time, duration) => ({ kind: 'gap', time: expect.closeTo(time, 1), duration: expect.closeTo(duration, 1) });
const kinds = {
  'a stated rate': (rate) => [{ sampleRate: rate }, {}],
  'no time base': () => [{}, {}],
  'a counter': (rate) => [{ sampleRate: rate }, { fields: (count) => ({ counter: count % 65_536 }) }],
  'a counter of four bits': (rate) => [{ sampleRate: rate }, { fields: (count) => ({ counter: count % 16 }) }],
  'a time field': () => [{}, { fields: (_, time) => ({ time: Math.floor(1000 * time) / 1000 }) }],
};

describe.each(Object.entries(kinds))('a stream with %s', (_, kindAt) => {
  const run = (rate, more) => play(kindAt(rate)[0], { rate, seconds: 10, ...kindAt(rate)[1], ...more });

  it.each([0.001, 0.016, 0.1, 0.25, 1])('gets no mark for coming in bursts every %f s', (burst) => {
    const { marks, kept, stream } = run(200, { burst });
    expect([marks, kept, stream.warnings()]).toEqual([[], 2000, []]);
  });

  it('gets no mark for a hold-up that loses nothing', () => {
    const { marks, kept, worstError } = run(200, { arrive: (time) => (time > 4 && time < 6 ? 6 : time) });
    expect([marks, kept]).toEqual([[], 2000]);
    expect(worstError).toBeLessThan(0.04);
  });

  it('marks 0.8 s that never arrive, and keeps later times true', () => {
    const { marks, kept, worstError } = run(100, { arrive: without(5, 5.8) });
    expect(marks).toEqual([gap(5, 0.8)]);
    expect(kept).toBeGreaterThanOrEqual(919);
    expect(worstError).toBeLessThan(0.04);
  });

  it('puts a backlog before the loss, and drops the frame at the join', () => {
    const arrive = (time) => (time < 5 || time >= 5.8 ? time : time < 5.25 ? 5.79 : undefined);
    const { marks, values, kept, worstError } = run(2000, { arrive, burst: 0.004 });
    expect(Math.abs(marks.reduce((lost, { duration }) => lost + duration, 0) - 0.58)).toBeLessThan(0.04);
    expect(Math.abs(marks[0].time - 5.25)).toBeLessThan(0.07);
    expect(values).not.toContain(1 + 8499 / 2000);
    expect(kept).toBeGreaterThan(18_900 - 130);
    expect(worstError).toBeLessThan(0.04);
  });
});

it.each([
  [100, 0.1],
  [10, 0.1],
  [1, 1],
])('at a stated %i Hz finds a loss of %f s', (rate, seconds) => {
  const { marks, worstError } = play(
    { sampleRate: rate },
    { rate, seconds: 20, arrive: without(10, 10 + seconds - 1e-9) },
  );
  expect(marks).toMatchObject([{ kind: 'gap', duration: expect.closeTo(seconds * (rate === 10 ? 2 : 1), 1) }]);
  expect(worstError).toBeLessThan(0.04);
});

it.each([80, 96, 120, 800, 1])('warns when 100 Hz is stated and %i Hz sent, and stores true times', (rate) => {
  const { marks, stream, worstError, kept } = play({ sampleRate: 100 }, { rate, seconds: 15 });
  expect([marks, kept]).toEqual([[], 15 * rate]);
  expect(stream.warnings()).toEqual([expect.stringMatching(/given as 100 Hz, but readings come at about/)]);
  expect(worstError).toBeLessThan(0.06);
});

it.each([-3000, 200, 1000, 3000, 15_000])('follows a clock that is %i ppm off for six hours', (ppm) => {
  const rate = 2 * (1 + ppm / 1e6);
  // Microseconds in 32 bits wrap round every 72 minutes.
  const micros = { fields: (count) => ({ time: (count / 2) % (2 ** 32 / 1e6) }) };
  for (const [traits, more] of [[{ sampleRate: 2 }], [{}, micros]]) {
    const { marks, stream, worstError } = play(traits, { rate, seconds: 21_600, ...more });
    expect([marks, stream.warnings()]).toEqual([[], []]);
    expect(worstError).toBeLessThan(ppm > 3000 ? 0.25 : 0.08);
  }
});

it('takes a counter or a time that starts again for a restart', () => {
  for (const fields of [(count) => ({ counter: count % 700 }), (count) => ({ time: (count % 700) / 100 })]) {
    const arrive = (time) => (time < 8 - 1e-9 ? time : time + 1.5);
    const { marks } = play({ sampleRate: 100 }, { rate: 100, seconds: 10, fields, arrive });
    expect(marks).toMatchObject([gap(8, 1.5), { kind: 'zero', time: expect.closeTo(9.5, 1) }]);
  }
});

it('warns of a time field in the wrong unit', () => {
  const { stream } = play({}, { rate: 10, seconds: 20, fields: (count) => ({ time: count / 1000 }) });
  expect(stream.warnings().join()).toMatch(/runs behind the computer’s/);
});

it('leaves alone readings that come when a key is pressed', () => {
  const moments = [1, 1.4, 3, 3.3, 6.2, 6.9, 9.5, 9.8, 12.6, 13];
  const { marks, kept } = play({}, { rate: 1, seconds: 10, arrive: (time) => moments[time - 1] });
  expect([marks, kept]).toEqual([[], 10]);
});
