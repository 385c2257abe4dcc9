import { describe, expect, test } from 'vitest';
import { lines, read, refusal } from './lab-files.ts';

const file = (title, times) => lines(`${title};A`, ...times.map((time, index) => `${time};${index}.5`));
const counted = (count, timeAt) => Array.from({ length: count }, (_, index) => timeAt(index));

describe('a time column', () => {
  test.each([
    ['Time', [10, 10.002, 10.004], 500],
    ['Time (ms)', [0, 2, 4], 500],
    ['time_ms', [0, 2, 4], 500],
    ['t [µs]', [0, 20, 40], 50_000],
    ['Zeit [min]', [0, 1, 2], 1 / 60],
    ['경과시간(초)', [0, 0.1, 0.2], 10],
    ['Anything (sec)', [0, 0.25, 0.5], 4],
    ['Timestamp', [1772618400000, 1772618400010, 1772618400020], 100],
    ['Clock', ['23:59:59.5', '00:00:00.0', '00:00:00.5'], 2],
    ['Clock', ['11:59:59 AM', '12:00:00 PM', '12:00:01 PM'], 1],
    ['Time (mm:ss)', ['00:58', '01:00', '01:02'], 0.5],
    ['Clock', ['59:59.9', '00:00.0', '00:00.1'], 10],
    ['When', ['2026-02-28T23:59:59.999Z', '2026-03-01T00:00:00.000Z', '2026-03-01T05:30:00.001+05:30'], 1000],
    ['When', ['2026. 3. 4. 오전 11:59:58', '2026. 3. 4. 오후 12:00:00', '2026. 3. 4. 오후 12:00:02'], 0.5],
    ['When', ['03.04.2026 23:59:59', '04.04.2026 00:00:00', '04.04.2026 00:00:01'], 1],
    ['When', ['3/12/2026 23:59:59', '3/13/2026 00:00:00', '3/13/2026 00:00:01'], 1],
    ['When', ['03/04/2026 10:00:00', '03/04/2026 10:00:01', '03/04/2026 10:00:02'], 1],
    ['When', ['31-Jan-26 23:59', '01-Feb-26 00:00', '01-Feb-26 00:01'], 1 / 60],
    ['Date;Time', ['2026/03/04;23:59:59', '2026/03/05;00:00:00', '2026/03/05;00:00:01'], 1],
  ])('%s: %j', async (title, times, rate) => {
    const { data, channels } = await read(file(title, times));
    expect(data).toEqual({ A: [0.5, 1.5, 2.5] });
    expect(channels[0].unevenTime).toBe(false);
    expect(channels[0].sampleRate / rate).toBeCloseTo(1, 8);
  });

  test('is not a temperature called T', async () => {
    expect((await read(file('T (°C)', [20, 21, 22]))).channels).toMatchObject([{ name: 'T', sampleRate: null }, {}]);
  });

  test('without a name is known by its even steps, with a warning', async () => {
    const { data, rate, warnings } = await read(lines('0.00 5', '0.01 6', '0.02 4'));
    expect([data, rate]).toEqual([{ 'Column 2': [5, 6, 4] }, 100]);
    expect(warnings).toEqual([expect.stringContaining('taken to be in seconds')]);
  });

  test('can be named, or denied', async () => {
    expect((await read(file('X', [0, 5, 10]), { timeColumn: 'X', timeUnit: 'ms' })).rate).toBe(200);
    expect(Object.keys((await read(file('Time', [0, 5]), { timeColumn: 'none' })).data)).toEqual(['Time', 'A']);
    expect((await refusal(file('X', [0, 5]), { timeColumn: 'Y' })).message).toContain('The columns are X, A');
  });

  test('in an unknown unit is asked about', async () => {
    expect((await refusal(file('Time (ticks)', [0, 5]))).question.option).toBe('timeUnit');
  });

  test('whose dates could run either way is asked about', async () => {
    const dates = file('Date', ['03/04/2026', '04/04/2026']);
    expect((await refusal(dates)).message).toMatch(/"03\/04\/2026" on line 2.*--date-order day-first/s);
    expect((await read(dates, { dateOrder: 'day-first' })).times).toEqual([0, 86_400]);
    expect((await read(dates, { dateOrder: 'month-first' })).times).toEqual([0, 31 * 86_400]);
  });
});

describe('the rate', () => {
  test.each([
    [300, 3],
    [1024, 3],
    [1024, 6],
    [10, 0],
  ])('of %i Hz is found in times rounded to %i decimals', async (rate, decimals) => {
    const { channels } = await read(
      file(
        'Time (s)',
        counted(6000, (index) => (index / rate).toFixed(decimals)),
      ),
    );
    expect(channels[0]).toMatchObject({ sampleRate: rate, unevenTime: false });
  });

  test.each([
    ['one lost row', 1],
    ['a pause', 4000],
  ])('is not moved by %s', async (_, lost) => {
    const { channels, warnings } = await read(
      file(
        'Time',
        counted(5000, (at) => (at < 4500 ? at : at + lost) / 500),
      ),
    );
    expect(channels[0]).toMatchObject({ sampleRate: 500, unevenTime: true });
    expect(warnings).toEqual(['Time is uneven, with 1 gap. The typical rate is 500 Hz.']);
  });

  test('is found from the rows where a coarse stamp changes', async () => {
    expect(
      (
        await read(
          file(
            'Time',
            counted(300, (at) => `10:00:${Math.floor((at + 3) / 10)}`),
          ),
        )
      ).rate,
    ).toBe(10);
  });

  test('differs between channels that have time columns of their own', async () => {
    const { data, channels, warnings } = await read(
      lines('Time A (s),A,Time B (ms),B', '0,1,0,7', '0.1,2,20,8', '0.2,3,,'),
    );
    expect([data, channels.map(({ sampleRate }) => sampleRate)]).toEqual([{ A: [1, 2, 3], B: [7, 8] }, [10, 50]]);
    expect(warnings).toEqual(['Column 3, "Time B", gives the times of the channels after it.']);
  });

  test('stands in for times that run backwards', async () => {
    const { channels, warnings } = await read(file('Time', [0, 0.1, 0.2, 0, 0.1]));
    expect(channels[0]).toMatchObject({ sampleRate: 10, unevenTime: false, samples: 5 });
    expect(warnings[0]).toContain('Time runs backwards at sample 4');
  });

  test('is taken from a title when there is no time column', async () => {
    expect((await read(lines('Sampling rate: 2.5 kHz', 'A,B', '1.5,2', '3,4'))).rate).toBe(2500);
    expect((await read(lines('# Sampling interval: 2 ms', 'A,B', '1.5,2', '3,4'))).rate).toBe(500);
  });

  test('that is given wins, with a warning if the file disagrees', async () => {
    const { rate, warnings } = await read(file('Time', [0, 0.1]), { sampleRate: 500 });
    expect([rate, warnings]).toEqual([500, ["The rate given, 500 Hz, takes the place of the file's 10 Hz."]]);
  });
});
