import { describe, expect, it } from 'vitest';
import { distinctNames } from '#app/acquisition/channel-names.ts';
import { History } from '#app/acquisition/history.ts';
import { numberedChannels } from '#app/acquisition/protocol.ts';
import { ReadingStream } from '#app/acquisition/reading-stream.ts';
import { crossingFinder } from '#app/acquisition/trigger.ts';
import { Watchdog } from '#app/acquisition/watchdog.ts';

const reading = (values, more = {}, unit = '') => ({
  kind: 'reading',
  channels: numberedChannels(values.length, unit),
  values,
  ...more,
});
const BAD = { kind: 'bad', count: 1 };
const plain = (values) => Array.from(values, (value) => Number(value.toFixed(6)));

function streamed(protocol, frames) {
  const stream = new ReadingStream(protocol, 0);
  for (const frame of frames) stream.accept(frame, 10);
  stream.end();
  const { times, columns } = stream.take(Infinity);
  return { times: plain(times), first: plain(columns[0]), stream };
}

describe('a stream of readings', () => {
  it('keeps the place of a bad frame, so that later readings keep their times', () => {
    const { times, first, stream } = streamed({ sampleRate: 10 }, [
      BAD,
      reading([1]),
      BAD,
      reading([NaN]),
      reading([4]),
    ]);
    expect(first).toEqual([1, NaN, NaN, 4]);
    expect(times).toEqual([9.7, 9.8, 9.9, 10]);
    expect(stream.counts).toEqual({ readings: 3, badFrames: 1, overRange: 1 });
  });

  it('believes a counter over bad frames, and lets it wrap round', () => {
    const counted = (counter) => reading([counter], { counter });
    const { first, stream } = streamed({}, [counted(251), BAD, counted(255), counted(0), BAD, counted(1)]);
    expect(first).toEqual([251, NaN, NaN, NaN, 255, 0, 1]);
    expect(stream.counts.badFrames).toBe(4);
  });

  it('is not fooled by a counter that lost a digit, and stores a long loss as one row', () => {
    const frames = [1233, 134, 1235, 51_236].map((counter, row) => reading([row], { counter }));
    const { first, stream } = streamed({}, frames);
    expect(first).toEqual([0, NaN, 2, NaN, 3]);
    expect(stream.counts.badFrames).toBe(50_001);
  });

  it('does not let a stray first line settle the number of channels', () => {
    const { first, stream } = streamed(
      { findsChannels: true },
      [[9], [1, 2], [3, 4], [5], [6, 7]].map((values) => reading(values)),
    );
    expect(stream.channels).toHaveLength(2);
    expect(first).toEqual([1, 3, NaN, 6]);
  });

  it('converts when the operator changes the unit, and gives up where it cannot', () => {
    const { first } = streamed({}, [reading([1], {}, 'N'), reading([10], {}, 'lbF'), reading([1], {}, 'mm')]);
    expect(first).toEqual([1, 44.482216, NaN]);
  });
});

describe('the watchdog', () => {
  function silentAfter(watchdog, start) {
    let now = start;
    while (!watchdog.tick((now += 0.125)).silent);
    return now - start;
  }

  it('waits out the limit, a slow poll, and an instrument that has shown itself slow', () => {
    expect(silentAfter(new Watchdog(3, { poll: { interval: 10, timeout: 2 } }, 0), 0)).toBe(13.125);
    const watchdog = new Watchdog(3, {}, 0);
    expect(silentAfter(watchdog, 0)).toBe(3.125);
    watchdog.heardReading();
    expect(silentAfter(watchdog, 3.125)).toBe(9.5);
  });

  it('takes a short hold-up of the process for no silence, and a sleep for one', () => {
    const watchdog = new Watchdog(3, {}, 0);
    expect(watchdog.tick(4).silent).toBe(false);
    expect(watchdog.tick(60).silent).toBe(true);
  });
});

describe('the history', () => {
  const block = (start, values) => ({
    times: Float64Array.from(values, (_, row) => start + row),
    columns: [Float64Array.from(values)],
  });

  it('keeps every peak in a trace, and leaves a hole where all is missing', () => {
    const history = new History();
    history.add(block(0, [1, 9, -4, 2, NaN, NaN]));
    history.add(block(6, [NaN, NaN, 3]));
    expect(history.trace(0, 0, 4)).toEqual({ times: [1, 2, 4, 8], values: [9, -4, NaN, 3] });
  });

  it('averages the valid samples, unless they are the few', () => {
    const history = new History();
    history.add(block(0, [1, 2, 6, NaN, NaN]));
    expect(history.average(0, 0)).toEqual({ mean: 3, least: 1, greatest: 6 });
    expect(history.average(0, 2).mean).toBeNaN();
  });

  it('forgets what is older than half a minute', () => {
    const history = new History();
    for (let second = 0; second < 1000; second++) history.add(block(second, [second]));
    expect(history.since(0)).toHaveLength(32);
  });
});

it('triggers on a crossing only, across blocks, and never on a missing sample', () => {
  const rising = crossingFinder(5, 'rising');
  expect(rising(Float64Array.of(7, NaN, 8, 4))).toBe(-1);
  expect(rising(Float64Array.of(NaN, 5))).toBe(1);
  expect(crossingFinder(-1, 'falling')(Float64Array.of(0, -0.5, -2))).toBe(2);
});

it('names channels so that the order of connecting does not matter', () => {
  const source = (name, channelNames) => ({ instrument: { name, channelNames }, channels: numberedChannels(3, '') });
  expect(distinctNames([source('A', ['', '101', '101']), source('B', ['', 'Load'])])).toEqual([
    ['A CH1', '101', '101 (2)'],
    ['B CH1', 'Load', 'CH3'],
  ]);
});
