// From starting the browser host to the first screen, in a Chromium that is already running.
import { execFileSync } from 'node:child_process';
import { Services } from '#main/services/services.ts';
import { launchChromium } from '#test/support/chromium.ts';
import { serveWorkspace } from '#test/support/cli.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const workspace = benchFolder();
const services = new Services(workspace);
await services.call('workspace.addExample', undefined);
await services.close();

const browser = await launchChromium();
const baseline = await medianMs(() => execFileSync(process.execPath, ['--eval', '']));
const endings = [];
const value = await medianMs(async () => {
  const [{ address, stop }, page] = await Promise.all([serveWorkspace(workspace), browser.newPage()]);
  await page.goto(address);
  await page.getByText('bench and road').first().waitFor();
  endings.push(page.close().then(stop));
});
await Promise.all(endings);
await browser.close();
report('Launch to the list of tests', { value, baseline, baselineName: 'starting Node', aim: 'about 2000 ms' });
