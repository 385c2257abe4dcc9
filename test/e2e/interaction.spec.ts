import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './lab.ts';

test('an import waits while its spring is entered, and an undo ends with its table', async ({ lab }) => {
  const path = join(lab.folder, 'Paved.csv');
  writeFileSync(path, 'Time (s),101 (µε)\n0,0\n0.1,500\n0.2,-500\n0.3,0\n');
  await lab.button('Import data').click();
  await lab.choose(lab.button('Choose files'), path);
  await lab.page.getByRole('dialog').getByRole('link', { name: 'Enter a spring' }).click();
  await lab.button('Design a leaf spring').click();
  await lab.button('Rename this spring').click();
  await expect(lab.field('Name')).toBeFocused();
  await lab.button('Resume').click();
  await lab.button('Import').click();

  await lab.button('Add gauge').click();
  await lab.button('Add gauge').click();
  await lab.button('Delete gauge 2').click();
  await expect(lab.page.getByText('Deleted gauge 102')).toBeVisible();
  await expect(lab.button('Add gauge')).toBeFocused();
  await lab.tab('Stress map').click();
  // 500 µε at 206 GPa.
  await expect(lab.page.getByRole('application', { name: 'Stress map' })).toContainText(/101\s*103/);
  expect(await lab.button('Undo').count()).toBe(0);
});

test('the wheel zooms the stress map and a chart, and Shift with a drag pans the map', async ({ lab }) => {
  const { mouse, keyboard } = lab.page;
  await lab.openExample();
  const map = lab.page.getByRole('application', { name: 'Stress map' });
  const labelAt = async () => (await map.getByText('107', { exact: true }).boundingBox()).x;
  await map.hover();
  await mouse.wheel(0, -100);
  await expect(lab.button('Show all')).toBeEnabled();

  const before = await labelAt();
  await mouse.move(500, 650);
  await keyboard.down('Shift');
  await mouse.down();
  await mouse.move(560, 650, { steps: 3 });
  await mouse.up();
  await keyboard.up('Shift');
  expect(await labelAt()).toBeCloseTo(before + 60, 0);

  await lab.tab('Signals').click();
  await expect(lab.page.getByRole('img', { name: 'Chart: Spectrum' })).toBeVisible();
  await lab.page.getByRole('img', { name: /^Chart: Gauge/ }).hover();
  await mouse.wheel(0, -100);
  await expect(lab.button('Show all').first()).toBeEnabled();
});
