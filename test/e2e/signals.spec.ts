import { readFileSync } from 'node:fs';
import { expect, test } from './lab.ts';

const figure = (lab, label) => lab.page.getByRole('term').filter({ hasText: label }).locator('+ dd');
const valueOf = async (lab, label) =>
  Number.parseFloat((await figure(lab, label).innerText()).replace('−', '-').replace('\u202f', ''));

/** The times and values of the first series in a chart's CSV. */
async function plotted(lab, chart) {
  const path = await lab.save(chart.getByRole('button', { name: 'Save as CSV' }), 'csv');
  const rows = readFileSync(path, 'utf8').trim().split('\r\n').slice(1);
  const points = rows.map((row) => row.split(',')).filter(([, value]) => value !== '');
  return { times: points.map(([time]) => Number(time)), values: points.map(([, value]) => Number(value)) };
}

test('a signal is zoomed, processed, put back and exported', async ({ lab }) => {
  await lab.openExample();
  await lab.tab('Signals').click();
  const { page } = lab;
  await lab.field('Run').selectOption({ label: 'Unpaved' });
  await page.getByRole('row', { name: /^104 / }).click();
  const chart = page.getByRole('figure').filter({ has: page.getByRole('heading', { name: 'Gauge 104' }) });
  await expect(page.getByRole('img', { name: 'Chart: Spectrum' })).toBeVisible();
  await lab.tab('Cycle frequency').click();
  await expect(page.getByRole('img', { name: 'Chart: Cycle frequency' })).toBeVisible();
  await lab.expectAccessible();
  await lab.screenshot('signals');

  await test.step('the chart reaches the maximum that the analysis gives, total and dynamic', async () => {
    const total = await valueOf(lab, 'maximum');
    expect(Math.max(...(await plotted(lab, chart)).values)).toBeCloseTo(total, 0);
    await lab.tab('Dynamic').click();
    expect(await valueOf(lab, 'maximum')).toBeLessThan(total - 100);
    expect(Math.max(...(await plotted(lab, chart)).values)).toBeCloseTo(await valueOf(lab, 'maximum'), 0);
  });

  const unprocessed = await valueOf(lab, 'Amplitude');
  await test.step('a filter lowers the amplitude, and one that the rate cannot carry says so', async () => {
    await lab.field('Low-pass filter').check();
    await lab.field('Cut-off').fill('9 kHz');
    await lab.field('Cut-off').press('Enter');
    await expect(page.getByText(/to below 100 Hz, half of the sample rate/)).toBeVisible();
    await lab.field('Cut-off').fill('5');
    await lab.field('Cut-off').press('Enter');
    await expect.poll(() => valueOf(lab, 'Amplitude')).toBeLessThan(0.9 * unprocessed);
  });

  await test.step('the part in view becomes the time window', async () => {
    for (let step = 0; step < 5; step++) await chart.getByRole('img').press('+');
    await lab.field('Time window').check();
    const [from, to] = [Number(await lab.field('Start').inputValue()), Number(await lab.field('End').inputValue())];
    expect(from).toBeGreaterThan(1);
    await expect.poll(async () => (await plotted(lab, chart)).times[0]).toBeCloseTo(from, 1);
    expect((await plotted(lab, chart)).times.at(-1)).toBeCloseTo(to, 1);
    await page.emulateMedia({ colorScheme: 'dark' });
    await lab.screenshot('signals-processed-dark');
    await page.emulateMedia({ colorScheme: 'light' });
  });

  await test.step('clearing the settings gives the first figures back', async () => {
    await lab.field('Time window').uncheck();
    await lab.field('Low-pass filter').uncheck();
    await expect.poll(() => valueOf(lab, 'Amplitude')).toBe(unprocessed);
  });

  await test.step('chosen channels are exported', async () => {
    await lab.button('Export signals').click();
    await lab.tab('As recorded').click();
    await lab.field('All channels').uncheck();
    await lab.field('104').check();
    await lab.screenshot('signals-export');
    await lab.expectAccessible();
    const csv = readFileSync(await lab.save(lab.button('Export'), 'csv'), 'utf8');
    expect(csv).toMatch(/^\ufeffTime \(s\),104 \(µε\)\r\n0,-?\d/);
    await lab.button('Export signals').click();
    await lab.tab('RPC III').click();
    expect(readFileSync(await lab.save(lab.button('Export'), 'rsp'), 'latin1')).toMatch(/^FORMAT\0+BINARY_IEEE/);
  });
});
