// What a user waits for in the window, from the input to the painted result. Chromium draws without a GPU here.
import assert from 'node:assert/strict';
import { median } from 'd3-array';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { Services } from '#main/services/services.ts';
import { testOfRecording } from '#test/main/signals/signal-test.ts';
import { launchChromium } from '#test/support/chromium.ts';
import { serveWorkspace } from '#test/support/cli.ts';
import { writeLongRecording } from './long-recording.ts';
import { benchFolder, report, summingLoopMs } from './measure.ts';

const LENGTH = Number(process.argv[2] ?? 100_000_000);

const workspace = benchFolder();
const services = new Services(workspace);
await services.call('workspace.addExample', undefined);
await services.call('springs.save', {
  id: 'pack',
  name: 'Pack',
  type: 'leaf-pack',
  design: leafPackType.startingDesign,
});
await writeLongRecording(services.workspace.recordingFolder('long'), LENGTH);
const { request } = await testOfRecording(services, 'long');
const STACKED = ['101', '102', '103', '104', '105', '106', '107', '108'];
await writeLongRecording(services.workspace.recordingFolder('eight'), LENGTH / 10, undefined, STACKED);
const stacked = (await testOfRecording(services, 'eight')).request;
await services.close();

const beside = { baseline: await summingLoopMs(), baselineName: 'summing 10 million numbers' };
const reportAim = (name, value, aim) => report(name, { value, ...beside, most: aim });

const [browser, { address, stop }] = [await launchChromium(), await serveWorkspace(workspace)];
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.addInitScript(() => {
  // A message that is posted in a frame arrives once that frame is painted.
  window.painted = (inFrame) =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(answer);
        const answer = inFrame();
        port2.postMessage(null);
      }),
    );
  window.isCalm = () => window.isSettled && !document.querySelector('[aria-busy=true], [role=progressbar]');
});
const settle = async () => {
  await page.waitForFunction(() => window.isCalm(), null, { timeout: 0 });
  await page.waitForTimeout(300);
};

/** From the next `event` to the first painted frame in which `selector` has other text, and nothing more is awaited. */
async function timeResponse(event, selector, act, { awaitsServices }) {
  await settle();
  await page.evaluate(
    ([event, selector, awaitsServices]) => {
      const textNow = () => document.querySelector(selector)?.textContent;
      const before = textNow();
      const isDone = () => textNow() !== before && (!awaitsServices || window.isCalm());
      window.response = new Promise((resolve) => addEventListener(event, resolve, { once: true, capture: true })).then(
        async ({ timeStamp }) => {
          while (!(await window.painted(isDone)));
          return performance.now() - timeStamp;
        },
      );
    },
    [event, selector, awaitsServices],
  );
  await act();
  return page.evaluate(() => window.response);
}

await page.goto(`${address}#/springs/pack`);
const thickness = page.getByLabel('Thickness, leaf 1', { exact: true });
for (const view of ['Stress and contact', 'The four methods']) {
  await page.getByRole('tab', { name: view }).click();
  const keystrokes = [];
  for (const digit of '123456789123456') {
    await thickness.fill('10.');
    const press = () => page.keyboard.press(digit);
    keystrokes.push(await timeResponse('keydown', '[aria-label=Results] dl', press, { awaitsServices: false }));
  }
  reportAim(`A keystroke in the pack editor, showing ${view}`, median(keystrokes), 50);
}

await page.getByRole('link', { name: 'Tests' }).click();
await page.getByText('Rear spring, rig and road').first().click();
await page.getByRole('tab', { name: 'Summary' }).waitFor();
const clicks = new Map(['Gauges', 'Runs', 'Stress map', 'Signals', 'Fatigue', 'Summary'].map((name) => [name, []]));
for (let round = 0; round < 5; round++) {
  for (const [name, times] of clicks) {
    const click = () => page.getByRole('tab', { name, exact: true }).first().click();
    times.push(await timeResponse('click', '[role=tabpanel]', click, { awaitsServices: true }));
  }
}
for (const [name, times] of clicks) reportAim(`A click on the example's tab ${name}`, median(times), 100);
reportAim('The slowest first visit to a tab', Math.max(...[...clicks.values()].map(([first]) => first)), 100);

async function timePans(chart, subject) {
  await chart.waitFor({ timeout: 0 });
  for (const zooms of [2, 12, 12]) {
    await settle();
    for (let step = 0; step < zooms; step++) await chart.press('+');
    await settle();
    const before = await chart.screenshot();
    const { x, y, width, height } = await chart.boundingBox();
    await page.mouse.move(x + 0.8 * width, y + height / 2);
    await page.keyboard.down('Shift');
    await page.mouse.down();
    const frames = await chart.evaluate(
      async (canvas, [clientX, clientY]) => {
        const times = [];
        for (let frame = 0; frame < 120; frame++) {
          const start = await window.painted(() => {
            const now = performance.now();
            const move = { clientX: clientX - 12 - 3 * frame, clientY, shiftKey: true, buttons: 1, bubbles: true };
            canvas.dispatchEvent(new PointerEvent('pointermove', { ...move, pointerId: 1, pointerType: 'mouse' }));
            canvas.dispatchEvent(new MouseEvent('mousemove', move));
            return now;
          });
          times.push(performance.now() - start);
        }
        return times;
      },
      [x + 0.8 * width, y + height / 2],
    );
    assert.ok(!before.equals(await chart.screenshot()), 'The chart did not move.');
    await page.mouse.up();
    await page.keyboard.up('Shift');
    reportAim(`A frame of a pan over ${subject}, after ${zooms} more steps of zoom`, median(frames), 16);
  }
}

await page.goto(`${address}#/tests/${request.testId}/signals`);
await timePans(page.getByRole('img', { name: 'Chart: Gauge 101' }), `${LENGTH} samples`);
await page.goto(`${address}#/tests/${stacked.testId}/signals`);
for (const name of STACKED) await page.getByLabel(`${name} in the stack`).check({ timeout: 0 });
await timePans(page.getByRole('img', { name: 'Chart: Paved' }), `eight stacked signals of ${LENGTH / 10} samples`);
await browser.close();
await stop();
