import { expect, test } from './lab.ts';

test('F1 opens the page of the present screen, which links to others and can be searched', async ({ lab }) => {
  const { page } = lab;
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const title = manual.getByRole('heading', { level: 1 });
  await lab.button('Help (F1)').click();
  await expect(title).toHaveText('Your first test');
  await expect
    .poll(() =>
      manual
        .locator('img')
        .first()
        .evaluate((picture) => picture.naturalWidth),
    )
    .toBeGreaterThan(0);
  await page.keyboard.press('Escape');
  await expect(manual).toBeHidden();

  await lab.goTo('Life data');
  await page.waitForURL(/#\/life/);
  await page.keyboard.press('F1');
  await expect(title).toHaveText('Life data');
  await manual.getByRole('link', { name: 'endurance test' }).first().click();
  await expect(manual.getByRole('heading', { name: 'Endurance', exact: true })).toBeInViewport();

  await lab.field('Search the manual').fill('stand-in scatter');
  await manual.getByRole('button', { name: /^The verdict: 6. What was not seen/ }).click();
  await expect(manual.getByRole('heading', { name: '6. What was not seen needs a bound' })).toBeInViewport();
  await lab.screenshot('help');
  await lab.expectAccessible();
});

test('Help works by keys alone, and in a dialog it opens the page of that dialog', async ({ lab }) => {
  const { page } = lab;
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const heading = (name) => manual.getByRole('heading', { name, exact: true });
  await lab.goTo('Acquire');
  await lab.button('Add an instrument').click();
  await expect(page.getByRole('dialog', { name: 'Add an instrument' })).toBeVisible();
  await page.keyboard.press('F1');
  await expect(heading('Instrument drivers')).toBeVisible();
  await expect(lab.field('Search the manual')).toBeFocused();

  await page.keyboard.type('how do I zero a gauge');
  await page.keyboard.press('ArrowDown');
  await expect(manual.getByRole('navigation').getByRole('button').nth(1)).toHaveAttribute('aria-current', 'page');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(heading('Zero the gauges')).toBeFocused();
  await expect(heading('Zero the gauges')).toBeInViewport();
  await lab.screenshot('help-answer');

  await page.keyboard.press('F1');
  await page.keyboard.type('shortcut');
  await expect(heading('Keyboard shortcuts')).toBeInViewport();
  await page.keyboard.press('Escape');
  await expect(manual).toBeHidden();
  await expect(page.getByRole('dialog', { name: 'Add an instrument' })).toBeVisible();
});
