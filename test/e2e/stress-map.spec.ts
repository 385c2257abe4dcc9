import { expect, test } from './lab.ts';

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test('the example’s map is read, zoomed and rearranged with the pointer and the keys', async ({ lab }) => {
  const { page } = lab;
  await lab.openExample();
  await lab.tab('Stress map').click();
  const map = page.getByRole('application', { name: 'Stress map' });
  const names = map
    .locator('text')
    .filter({ hasText: /^[12](0[1-9]|1[0-4])$/ })
    .and(map.locator('[font-size="10"]'));
  const readout = page.getByRole('tooltip');
  await expect(names).toHaveCount(28);
  await expect(map).toBeInViewport({ ratio: 1 });
  await lab.screenshot('map');

  await page.mouse.move(...(await centreOf(names.getByText('104'))));
  await expect(readout).toContainText(/Gauge 104.*Leaf 1.*Maximum.*Model/);
  await lab.screenshot('map-readout');

  await page.mouse.down();
  await page.mouse.move(...(await centreOf(names.getByText('110'))), { steps: 3 });
  await page.mouse.up();
  await expect(names.getByText('101')).toBeHidden();
  await expect(names.getByText('107')).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await lab.screenshot('map-zoomed');
  await map.press('0');
  await expect(names).toHaveCount(28);

  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowDown']) await map.press(key);
  await expect(readout).toContainText('Gauge 202');
  await map.press('Enter');
  await expect(lab.tab('Signals')).toHaveAttribute('aria-selected', 'true');

  await lab.tab('Gauges').click();
  await expect(lab.field('Name, gauge 16')).toBeInViewport({ ratio: 0.9 });
  await expect(lab.field('Name, gauge 28')).toBeAttached();
  await lab.screenshot('map-selected');
  const layout = page.getByRole('application', { name: 'Gauge layout' });
  const position = lab.field('Position, gauge 4');
  const before = Number(await position.inputValue());
  const [x, y] = await centreOf(layout.getByText('104', { exact: true }));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 20, y, { steps: 3 });
  await page.mouse.up();
  await expect(position).not.toHaveValue(String(before));
  const dragged = Number(await position.inputValue());
  expect(dragged).toBeGreaterThan(before);
  await layout.press('Shift+ArrowLeft');
  await expect(position).toHaveValue(String(dragged + 1));
  await lab.screenshot('map-layout');
});
