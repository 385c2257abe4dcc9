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
