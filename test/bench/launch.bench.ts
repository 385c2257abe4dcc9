// From starting the browser host to the first screen, in a tab of a Chromium that is already running.
import { execFileSync } from 'node:child_process';
import { median } from 'd3-array';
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
const times = [];
for (let launch = 0; launch < 5; launch++) {
  // Each tab has an empty cache, and has finished opening before the clock starts.
  const page = await browser.newPage();
  await page.waitForTimeout(1000);
  const start = performance.now();
  const { address, stop } = await serveWorkspace(workspace);
  await page.goto(address);
  await page.waitForFunction(() => document.body.innerText.includes('rig and road'));
  times.push(performance.now() - start);
  await page.close();
  await stop();
}
const value = median(times);
await browser.close();
report('Launch to the list of tests', { value, baseline, baselineName: 'starting Node', most: 2000 });
