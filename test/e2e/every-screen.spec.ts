import { expect, test } from './lab.ts';

const places = [
  '/welcome',
  '/springs',
  ...['six-leaf-pack', 'taper-leaf', 'sleeve-air-spring', 'leaf-and-air', 'trailing-arm', 'isolator'].map(
    (name) => `/springs/example-${name}`,
  ),
  '/tests',
  ...['road-test', 'main-leaf-test', 'ring-down-test', 'sine-test'].map((name) => `/tests/example-${name}`),
  '/acquire',
  '/life/example-peening',
];

/** Opens each tab that is in reach, the innermost first, so that those inside a tab are seen before it is left. */
async function* eachTab(lab) {
  const seen = new Set();
  for (;;) {
    await lab.settle();
    const tabs = await lab.page.getByRole('tab').evaluateAll((all) =>
      all.map((tab) => ({
        name: `${tab.parentElement.ariaLabel} - ${tab.textContent.trim()}`,
        open: tab.ariaSelected === 'true',
      })),
    );
    const open = tabs.filter((tab) => tab.open);
    open.forEach(({ name }) => seen.add(name));
    yield open.map(({ name }) => name.split(' - ').at(-1)).join(', ');
    const next = tabs.findLastIndex(({ name }) => !seen.has(name));
    if (next < 0) return;
    seen.add(tabs[next].name);
    await lab.page.getByRole('tab').nth(next).click();
  }
}

for (const [colorScheme, width, height, units] of [
  ['light', 1366, 768, 'SI'],
  ['dark', 1920, 1080, 'kgf'],
]) {
  test(`every screen of the example, ${colorScheme} at ${width} × ${height} in ${units}`, async ({ lab }) => {
    test.setTimeout(1_200_000);
    const { page } = lab;
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await lab.field('Units').selectOption({ label: units });
    await lab.openExample();
    for (const place of places) {
      await page.evaluate((hash) => (location.hash = hash), place);
      for await (const tabs of eachTab(lab)) {
        const where = `${place.slice(1).replace('/example', '')} ${tabs}`.trim();
        await lab.screenshot(`${colorScheme} ${where}`);
        expect
          .soft(await page.locator('body').innerText(), where)
          .not.toMatch(/\b(NaN|undefined|null|Infinity)\b|\[object/);
        const size = await page.evaluate(() => [
          document.documentElement.scrollWidth,
          document.documentElement.scrollHeight,
        ]);
        expect.soft(size, `${where} fits the window`).toEqual([width, height]);
        await lab.expectAccessible();
      }
    }
  });
}
