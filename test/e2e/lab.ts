import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import axe from 'axe-core';
import { electronExecutable, hasDisplay } from '#main/launcher/desktop-runtime.js';
import { launchChromium } from '#test/support/chromium.ts';
import { openInBrowser, openInElectron } from './hosts.ts';

const electron = hasDisplay() && !process.env.SPRINGLAB_BROWSER ? electronExecutable() : undefined;
if (process.env.SPRINGLAB_ELECTRON && !electron)
  throw new Error('SPRINGLAB_ELECTRON is set, but there is no Electron runtime or no display.');

/** The running application on a workspace of its own, with what a test needs around its `page`. */
class Lab {
  folder = mkdtempSync(join(tmpdir(), 'springlab-e2e-'));
  workspace = join(this.folder, 'workspace');
  /** Console errors, uncaught errors and requests beyond the page's own origin. Any of them fails the test. */
  faults = [];
  saved = 0;

  constructor(browser) {
    this.browser = browser;
  }

  get page() {
    return this.host.page;
  }

  async start() {
    const watchPage = (page, address) => {
      page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
      page.on('pageerror', (error) => this.faults.push(error.stack));
      page.on('request', (request) => {
        const url = request.url();
        if (!url.startsWith(address) && !/^(data|blob):/.test(url)) this.faults.push(`A request left the page: ${url}`);
      });
    };
    this.host = await (electron
      ? openInElectron(electron, this.workspace, watchPage)
      : openInBrowser(this.browser, this.workspace, watchPage));
  }

  /** Quits, or is killed by `signal`, and opens the same workspace again. `page` is then a new one. */
  async restart(signal) {
    await this.host.quit(signal);
    await this.start();
  }

  goTo(screen) {
    return this.page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name: screen }).click();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  tab(name) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Types in a field and confirms it. */
  async enter(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  /** Goes to a field and types over its text key by key, and then presses the keys named. */
  async type(label, text, ...keys) {
    await this.field(label).focus();
    await this.field(label).press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The result that stands beside or under a label. */
  figure(label) {
    return this.page
      .locator('dl > div')
      .filter({ has: this.page.getByText(label, { exact: true }) })
      .locator('dd');
  }

  /** From the welcome screen. */
  async openExample() {
    await this.button('Open the example').click();
    await this.page.waitForURL(/#\/tests\/./, { timeout: 120_000 });
  }

  /** Clicks something that asks for files, and gives it these. */
  choose(locator, ...paths) {
    return this.host.choose(() => locator.click(), paths);
  }

  /** Drops files on the window, as from a file manager. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { x: 600, y: 400, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'dragOver', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', { type, ...drag });
      // The browser drops only on what has accepted the drag, and that changes as the page answers it.
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    }
    await session.detach();
  }

  /** Clicks something that saves a file, and gives the path of that file. */
  async save(locator, extension) {
    const path = join(this.folder, `saved-${++this.saved}.${extension}`);
    await this.host.save(() => locator.click(), path);
    return path;
  }

  /** Pastes rows of cells as a spreadsheet would. */
  async paste(locator, rows) {
    await locator.focus();
    await locator.evaluate(
      (element, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
      },
      rows.map((cells) => `${cells.join('\t')}\r\n`).join(''),
    );
  }

  /** Waits until no command or solve is under way for two frames in a row, since one answer may lead to the next question. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let calm = 0; calm < 2;) {
        await new Promise(requestAnimationFrame);
        calm = window.isSettled && !document.querySelector('[aria-busy=true], [role=progressbar]') ? calm + 1 : 0;
      }
    });
  }

  async expectAccessible() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    // A dialog that is still fading in has too little contrast.
    await this.page.waitForFunction(() => !document.querySelector('[class*="-enter-active"]'));
    const violations = await this.page.evaluate(
      async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect
      .soft(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
        this.page.url(),
      )
      .toEqual([]);
  }

  /** Saves a screenshot when SPRINGLAB_SCREENSHOTS names a folder for them. */
  async screenshot(name) {
    const folder = process.env.SPRINGLAB_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
  }
}

export const test = base.extend({
  chromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const browser = electron ? undefined : await launchChromium();
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  async lab({ chromium }, use, testInfo) {
    const lab = new Lab(chromium);
    await lab.start();
    await use(lab);
    if (testInfo.status !== 'passed') await lab.page.screenshot({ path: testInfo.outputPath('failure.png') });
    const faults = [...lab.faults];
    await lab.host.quit();
    rmSync(lab.folder, { recursive: true, force: true });
    expect(faults).toEqual([]);
  },
});

export { expect };
