import { readFileSync } from 'node:fs';
import { runoutsAtTheLimit } from '#test/app/life/generated-lives.ts';
import { expect, test } from './lab.ts';

const choose = (lab, label, option) => lab.field(label).selectOption({ label: option });
const chart = (lab, title) => lab.page.getByRole('img', { name: `Chart: ${title}` });
const numberIn = async (locator) => Number((await locator.innerText()).replace(/[^\d.]/g, ''));

async function look(lab, name) {
  await lab.settle();
  await lab.screenshot(name);
}

test("goes from the example's road runs to a block programme, a test plan and its verdict", async ({ lab }) => {
  const { page } = lab;
  await lab.openExample();
  await lab.tab('Fatigue').click();
  await expect(lab.tab('Strain-life')).toBeHidden();
  await choose(lab, 'Curve', 'Estimated from strength');
  await expect(lab.figure('Estimated life in distance')).toBeVisible();
  await look(lab, 'durability-estimate');
  await lab.button('Compare with strain-life').click();
  await lab.enter('Notch factor', '1.8');
  await expect(page.getByRole('note')).toContainText('Notch factor 1.8');
  await expect(chart(lab, 'Hysteresis loops')).toBeVisible();
  await look(lab, 'durability-strain');

  await lab.tab('Drive').click();
  await page.getByRole('group', { name: 'Channels' }).getByRole('checkbox').first().check();
  expect(await numberIn(lab.figure('Share of the run'))).toBeLessThan(10);
  const drive = readFileSync(await lab.save(lab.button('Kept samples, CSV'), 'csv'), 'utf8');
  expect(drive.trim().split('\n')).toHaveLength(1 + (await numberIn(lab.figure('Samples kept'))));
  await look(lab, 'durability-drive');

  await lab.tab('Block programme').click();
  await lab.enter('To stand for', '20000');
  await expect(lab.figure('Stands for')).toHaveText('20 000 km');
  await expect(lab.figure(/^Damage kept at/)).toHaveText('100 %');
  const cycles = await numberIn(lab.figure('Cycles in all'));
  const blocks = readFileSync(await lab.save(lab.button('Table of blocks, CSV'), 'csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  expect(10 * blocks.reduce((total, row) => total + Number(row.split(',')[1]), 0)).toBe(cycles);
  await look(lab, 'durability-programme');
  await lab.expectAccessible();

  await lab.button('Plan how many springs to test').click();
  await expect(lab.figure('Springs')).toHaveText('22');
  await lab.enter('Weibull shape', '3');
  await choose(lab, 'Work out', 'The cycles needed');
  await lab.enter('Springs to test', '6');
  await expect(lab.figure('Springs')).toHaveText('6');
  // Six springs with a shape of 3 must run (ln 0.1 / (6 ln 0.9))^(1/3) lives.
  const planned = await numberIn(lab.figure('Cycles for each'));
  expect(planned / cycles).toBeCloseTo(1.53861, 4);
  await look(lab, 'durability-plan');
  await lab.expectAccessible();

  await lab.tab('Specimens').click();
  await lab.paste(lab.button('Add specimen'), [['Cycles', 'Outcome'], ...Array(6).fill([planned, 'Run-out'])]);
  await lab.button('Judge the study by Weibayes').click();
  await expect(page.getByRole('table', { name: 'Weibayes' })).toContainText(/90\.0.*Pass/);
  await look(lab, 'durability-weibayes');
});

test('leads run-outs to the fatigue limit, and saves the curve with its knee', async ({ lab }) => {
  await lab.goTo('Life data');
  await lab.button('New study').click();
  await lab.paste(lab.button('Add specimen'), [
    ['Stress (MPa)', 'Cycles', 'Outcome'],
    ...runoutsAtTheLimit.map(({ stress, cycles, runout }) => [stress, cycles, runout ? 'Run-out' : 'Failed']),
  ]);
  await expect(lab.tab('Fatigue limit')).toHaveAttribute('aria-selected', 'true');
  await lab.tab('S-N curve').click();
  await expect(lab.page.getByText('Run-outs flatten the slope')).toBeVisible();
  await look(lab, 'durability-flattened');
  await lab.button('Show the fatigue limit').click();
  await expect(lab.page.getByRole('table', { name: 'Fatigue limits' })).toContainText(/39\d\.\d/);
  await look(lab, 'durability-limit');
  await lab.button('Save to material').click();
  await lab.field('Mean stress of the tests').fill('500');
  await lab.field('Material').selectOption('sps5');
  await expect(lab.page.getByRole('dialog')).toContainText(/with knee.*90 % survival at 95 % confidence/);
  await lab.button('Save').click();
  await expect(lab.page.getByRole('dialog')).toBeHidden();
  await choose(lab, 'Method', 'Staircase');
  await expect(lab.page.getByText('one equal step apart')).toBeVisible();
  await look(lab, 'durability-staircase');
});
