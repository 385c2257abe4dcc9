import { Services } from '#main/services/services.ts';
import { testOfRecording } from '#test/main/signals/signal-test.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { expect, test } from './lab.ts';

const wave = (size, limit = Infinity) =>
  Float64Array.from({ length: 2001 }, (_, index) => Math.min(limit, size * Math.sin((Math.PI * index) / 50)));

/** A 200 GPa leaf with gauge 101, and a run with a sound channel, one in mV/V, a flat one and a clipped one. */
async function openTest(lab) {
  const services = new Services(lab.workspace);
  const channels = [
    { name: '101', values: wave(1000) },
    { name: '102', unit: 'mV/V', values: wave(3) },
    { name: '103', values: wave(0) },
    { name: '104', values: wave(1000, 700) },
  ];
  await storeRecording(channels, services.workspace.recordingFolder('paved'));
  const { request } = await testOfRecording(services, 'paved');
  const gauges = [{ name: 'A1', leaf: 1, side: 'rear', position: '200 mm', baseline: '50 MPa' }];
  await services.call('tests.create', { title: 'Earlier test', springId: 'leaf', gauges });
  await services.close();
  const open = async () => {
    await lab.restart();
    await lab.page.evaluate((id) => (location.hash = `/tests/${id}/gauges`), request.testId);
  };
  await open();
  return open;
}

const rowOf = (lab, number) => lab.page.getByRole('row').filter({ has: lab.field(`Name, gauge ${number}`) });

test('pastes gauges, calibrates one and overrules the health check', async ({ lab }) => {
  const reopen = await openTest(lab);
  await lab.paste(lab.button('Add gauge'), [
    ['Name', 'Side', 'Position (cm)'],
    [102, 'front', 20],
    [103, 'rear', 15],
    [104, 'rear', 30],
  ]);
  await expect(lab.field('Position, gauge 2')).toHaveValue('200');
  for (const [index, verdict] of ['Good', 'Check settings', 'Dead', 'Saturated'].entries()) {
    await expect(rowOf(lab, index + 1)).toContainText(verdict);
  }

  await lab.field('Name, gauge 2').focus();
  await lab.field('Method').selectOption('Bridge');
  await lab.field('Wiring').selectOption('Full bridge, bending');
  await expect(lab.page.getByText('Not applied until it is complete')).toBeVisible();
  await lab.field('Gauge factor').fill('2');
  await lab.field('Gauge factor').press('Enter');
  await expect(rowOf(lab, 2)).toContainText('Good');
  await lab.screenshot('gauges');
  await lab.expectAccessible();

  await lab.field('Name, gauge 4').focus();
  await lab.field('Use this gauge').selectOption('Always');
  await expect(lab.page.getByText('Used, though it is clipped')).toBeVisible();

  await reopen();
  await lab.tab('Runs').click();
  // 3 mV/V over a gauge factor of 2 is 1500 µε.
  await expect(lab.page.getByRole('row', { name: /^102/ })).toContainText('300.0');
  await expect(lab.page.getByRole('row', { name: /^104/ })).toContainText('140.0');
});

test('calibrates by a shunt and by two points', async ({ lab }) => {
  await openTest(lab);
  async function expectPeak(method, figures, peak) {
    await lab.tab('Gauges').click();
    await lab.field('Method').selectOption(method);
    await expect(lab.button('Give every gauge this calibration')).toBeHidden();
    for (const [label, text] of Object.entries(figures)) await lab.enter(label, text);
    await lab.tab('Runs').click();
    await expect(lab.page.getByRole('row', { name: /^101/ })).toContainText(peak);
  }

  // 59.88 kΩ across 120 Ω stands for −1000 µε at a gauge factor of 2, so a reading of 1000 is 2000 µε.
  const gauge = { 'Gauge factor': '2', 'Gauge resistance': '120', 'Shunt resistance': '59.88 kΩ' };
  await expectPeak('Shunt', { ...gauge, 'Reading without it': '0', 'Reading with it': '-500' }, '400.0');
  const points = { 'First reading': '0', 'First value': '0', 'Second reading': '1000', 'Second value': '3000' };
  await expectPeak('Two points', points, '600.0');
});

test('places, drags and reuses gauges, and marks one that is off its leaf', async ({ lab }) => {
  await openTest(lab);
  const drawing = lab.page.getByRole('application', { name: 'Gauge layout' });
  const marker = await drawing.locator('circle').last().boundingBox();
  const [x, y] = [marker.x + marker.width / 2, marker.y + marker.height / 2];
  await lab.page.mouse.move(x, y);
  await lab.page.mouse.down();
  await lab.page.mouse.move(x + 300, y, { steps: 4 });
  await lab.page.mouse.up();
  await expect(lab.field('Side, gauge 1')).toHaveValue('rear');
  await lab.page.keyboard.press('Control+z');
  await expect(lab.field('Position, gauge 1')).toHaveValue('100');
  await expect(lab.button('Undo (Ctrl+Z)')).toBeDisabled();
  await lab.page.keyboard.press('Control+y');
  await expect(lab.field('Side, gauge 1')).toHaveValue('rear');

  await lab.page.mouse.dblclick(x, y + 3);
  await expect(lab.field('Name, gauge 2')).toHaveValue('102');
  await expect(lab.field('Position, gauge 2')).toHaveValue(/^(99|100|101)$/);

  await lab.field('Position, gauge 2').fill('2 m');
  await lab.field('Position, gauge 2').press('Enter');
  await expect(lab.page.getByRole('alert')).toContainText('Gauge 102 at 2000 mm is beyond the front end of leaf 1');
  await lab.page.keyboard.press('Control+z');
  await expect(lab.field('Position, gauge 2')).toHaveValue(/^(99|100|101)$/);

  await lab.button('Reuse a layout').click();
  await lab.button('Use this layout').click();
  await expect(lab.field('Name, gauge 1')).toHaveValue('A1');
  await expect(lab.field('Baseline, gauge 1')).toHaveValue('0');
  await lab.button('Undo').click();
  await expect(lab.field('Name, gauge 2')).toHaveValue('102');
});
