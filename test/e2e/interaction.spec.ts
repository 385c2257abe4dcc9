import { expect, test } from './lab.ts';

test('a deleted row keeps the focus in its table, and can be put back from another tab', async ({ lab }) => {
  await lab.goTo('Tests');
  await lab.button('New test').click();
  await lab.button('Create test').click();
  await lab.button('Add gauge').click();
  await lab.button('Add gauge').click();
  await lab.button('Delete gauge 2').click();
  await expect(lab.page.getByText('Deleted gauge 102')).toBeVisible();
  await expect(lab.button('Add gauge')).toBeFocused();
  await lab.tab('Stress map').click();
  await expect(lab.page.getByText('The map needs a spring')).toBeVisible();
  await lab.button('Undo').click();
  await lab.tab('Gauges').click();
  await expect(lab.field('Name, gauge 2')).toHaveValue('102');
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
