import { join } from 'node:path';
import { PseudoTerminal, socatMissing } from '#test/main/acquisition/pseudo-terminal.ts';
import { expect, test } from './lab.ts';

const rowOf = (lab, channel) =>
  lab.page.getByRole('table', { name: 'Channels' }).getByRole('row', { name: new RegExp(`^Chart ${channel} `) });
const instrument = (lab, name) => lab.page.getByRole('group', { name, exact: true });

test('the simulated rig: live map, static steps, and a recording that outlasts a reload', async ({ lab }) => {
  await lab.goTo('Acquire');
  await lab.button('Try the simulated rig on the example').click();
  await expect(lab.page.getByText('generated data, not measured')).toBeVisible({ timeout: 120_000 });
  await lab.button('Zero all').click();
  await expect(lab.page.getByText('30 zeroed')).toBeVisible();

  await lab.tab('Static steps').click();
  const steps = lab.page.getByRole('table', { name: 'Steps read' }).getByRole('row');
  for (const [index, load] of [0, 3000, 6000].entries()) {
    await lab.enter('Rig load', String(load));
    if (load > 0) await expect(rowOf(lab, 'Load')).toContainText(new RegExp(`(${load / 10}|${load / 10 - 1})\\d N`));
    await lab.page.keyboard.press('F2');
    await expect(steps).toHaveCount(index + 2);
  }
  await lab.button('Delete step 3').click();
  await expect(steps).toHaveCount(3);
  await lab.button('Undo').click();
  await expect(steps).toHaveCount(4);
  await lab.screenshot('acquire-steps');
  const cutOff = (cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.innerText);
  // What a scroll bar would take, which a browser without a display does not draw.
  await lab.page.addStyleTag({ content: '.channels { margin-right: 17px }' });
  for (const index of [1, 2, 0]) {
    await lab.field('Units').selectOption({ index });
    await lab.settle();
    await lab.screenshot(`acquire-units-${index}`);
    expect(await lab.page.getByRole('table', { name: 'Channels' }).locator('td.figure').evaluateAll(cutOff)).toEqual(
      [],
    );
  }
  await lab.button('Save the steps as a run').click();
  await expect(lab.page.getByText('Saved “Static')).toBeVisible();

  await lab.tab('Record').click();
  await lab.field('Motion').selectOption('Rough road');
  await lab.field('Run name').fill('Proving ground');
  await lab.button('Start recording').click();
  await lab.enter('Note', 'Pothole');
  await expect(lab.page.getByText('Notes: 1')).toBeVisible();
  lab.page.on('dialog', (dialog) => dialog.accept());
  await lab.page.reload();
  await expect(lab.page.getByText('Notes: 1')).toBeVisible();
  await expect(lab.page.getByRole('timer')).toHaveText(/:(0[3-9]|[1-5]\d)$/);
  await lab.screenshot('acquire-recording');
  await lab.tab('Static steps').click();
  await expect(lab.button('Stop recording')).toBeInViewport();
  await lab.screenshot('acquire-recording-steps');
  await lab.tab('Record').click();
  await lab.button('Stop recording').click();

  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.field('Start').selectOption('When Load…');
  await rowOf(lab, '104').getByRole('cell').last().click();
  await lab.screenshot('acquire-dark');
  await lab.field('Motion').selectOption('Hold the load');
  await lab.expectAccessible();
  await lab.page.getByRole('link', { name: 'Open the run' }).click();
  await expect(lab.page).toHaveURL(/#\/tests\/.*run=/);
});

test('the simulated rig: a shunt check, and an endurance test that stops at a crack and is resumed', async ({
  lab,
}) => {
  await lab.goTo('Acquire');
  await lab.button('Try the simulated rig on the example').click();
  await expect(lab.page.getByText('generated data, not measured')).toBeVisible({ timeout: 120_000 });
  await lab.tab('Shunt check').click();
  await lab.button('1. Read without the shunt').click();
  await expect(lab.button('2. Read with the shunt')).toBeEnabled();
  const cell = rowOf(lab, '101').getByRole('cell').nth(1);
  const reading = async () => Number.parseFloat((await cell.innerText()).replace('−', '-').replace(/\s/g, ''));
  const unshunted = await reading();
  const shift = async () => Math.abs((await reading()) - unshunted);
  await lab.page.getByLabel('Shunt the simulated gauges').click();
  const firstGauge = lab.page.getByRole('table', { name: 'Shunt check' }).getByRole('row').nth(1);
  await expect(firstGauge).toContainText('live');
  await lab.button('2. Read with the shunt').click();
  await expect(firstGauge).toContainText(/Within tolerance$/);
  await lab.screenshot('acquire-shunt');
  await lab.tab('Live').click();
  await lab.tab('Shunt check').click();
  await expect(firstGauge).toContainText(/Within tolerance$/);
  await expect.poll(shift).toBeGreaterThan(200);
  await lab.page.getByLabel('Shunt the simulated gauges').click();
  // The shunt is part of the rig's motion. If it came off after the next edit of that, it would undo the edit.
  await expect.poll(shift).toBeLessThan(50);

  await lab.tab('Endurance').click();
  await lab.field('Motion').selectOption('Sine');
  await lab.enter('Frequency', '20');
  await lab.enter('Stop at cycle', '2000000');
  await lab.enter('Stop at rate drop', '10');
  await lab.button('More…').click();
  await lab.field('Send').fill('STOP\\r');
  await lab.screenshot('acquire-endurance-more');
  await lab.button('Done').click();
  await lab.screenshot('acquire-endurance-form');
  await lab.button('Start the test').click();
  await expect(lab.page.getByText('Rate / starting rate')).toBeVisible();
  await lab.screenshot('acquire-endurance');
  await lab.enter('Cracks at cycle', '1');
  const board = lab.page.getByRole('region', { name: 'Endurance test' });
  await expect(board).toContainText('Stopped. The rate fell by 10 %');
  await expect(lab.field('Motion')).toHaveValue(/hold|^0$/);
  await lab.screenshot('acquire-endurance-stopped');
  await lab.expectAccessible();

  const count = async () => Number(await board.getByLabel('Cycles').innerText());
  const stoppedAt = await count();
  await lab.page.getByLabel('Run', { exact: true }).selectOption({ index: 1 });
  await lab.field('Stop at rate drop').fill('');
  await lab.enter('Stop at cycle', String(stoppedAt + 15));
  await lab.field('Motion').selectOption('Sine');
  await lab.button('Resume the test').click();
  await expect(board).toContainText('The count reached');
  expect(await count()).toBe(stoppedAt + 15);
  await lab.page.getByRole('link', { name: 'Open the run' }).click();
  const views = lab.page.getByRole('tablist', { name: 'Fatigue views' });
  await expect(views.getByRole('tab', { selected: true })).toHaveText('Endurance');
  await lab.settle();
  await expect(lab.figure('Cycles')).toHaveText(String(stoppedAt + 15));
  await lab.screenshot('acquire-endurance-run');
});

test('an endurance test outlasts a kill, with its count, its longest time and a changed rate drop', async ({ lab }) => {
  const startRig = async () => {
    await lab.field('Motion').selectOption('Sine');
    await lab.enter('Frequency', '20');
  };
  await lab.goTo('Acquire');
  await lab.button('Try the simulated rig on the example').click();
  await lab.tab('Endurance').click({ timeout: 120_000 });
  await startRig();
  const panel = () => lab.page.getByRole('region', { name: 'Take data' });
  await expect(panel()).toContainText('The count goes on from cycle 40.');
  await lab.type('Stop at cycle', '40');
  await lab.button('Start the test').click();
  await expect(lab.page.getByText('The count is at 40 already')).toBeVisible();
  await lab.type('Stop at cycle', '9000');
  await lab.type('Stop at rate drop', '30');
  await lab.button('More…').click();
  await lab.type('Longest time', '2');
  await lab.button('Done').click();
  await lab.button('Start the test').click();
  await expect(lab.page.getByRole('timer')).toHaveText(/0:00:0[1-9]/);

  await lab.restart('SIGKILL');
  await lab.button('Resume it…').click();
  await expect(panel()).toContainText(/interrupted \w+ cycle \d+/);
  const [, interruptedAt] = /interrupted \w+ cycle (\d+)/.exec(await panel().innerText());
  await lab.button(/^Connect/).click();
  await lab.button('Zero all').click();
  await expect(panel()).toContainText('keeps the zeros that it began with');
  await lab.type('Stop at rate drop', '15');
  await lab.button('Resume the test').click();
  await expect(panel()).toContainText('of 2:00:00');
  const board = lab.page.getByRole('region', { name: 'Endurance test' });
  await expect(board.getByLabel('Cycles')).toHaveText(interruptedAt);
  await startRig();
  await lab.enter('Cracks at cycle', '1');
  await expect(board).toContainText('The rate fell by 15 %');
  const [, failedAt] = /at cycle (\d+)/.exec(await board.innerText());

  await lab.page.getByRole('link', { name: 'Open the run' }).click();
  await expect(lab.figure('Rate fell at cycle')).toHaveText(failedAt);
  await expect(lab.field('Cycles before this run')).toHaveAttribute('placeholder', '40');
  await lab.field('Run').selectOption({ label: 'Rig, 6 kN ± 35 mm' });
  await expect(lab.field('Failed when the rate falls by')).toHaveValue('15');
  await lab.button("Save as the specimen's life").click();
  await expect(lab.page.getByRole('dialog')).toContainText(/below the planned stroke.*Cycles by level/);
  await lab.button('Save').click();
  await lab.type('Failed when the rate falls by', '', 'Backspace', 'Enter');
  await expect(lab.page.getByText('has fallen by 10 %')).toBeVisible();
  await lab.expectAccessible();
  await lab.button("Save as the specimen's life").click();
  await expect(lab.page.getByRole('dialog')).toContainText('This replaces the life');
  await lab.button('Save').click();
  await lab.goTo('Life data');
  await lab.field('Study').selectOption({ index: 3 });
  await expect(lab.page.getByText('holds generated lives, which are not measurements: "No. 1".')).toBeVisible();
});

test('an instrument on a port: profile, hint, monitor, load channel and a triggered recording', async ({ lab }) => {
  test.skip(socatMissing, 'socat is not installed');
  const port = await new PseudoTerminal(join(lab.folder, 'port')).plugIn();
  try {
    await lab.goTo('Acquire');
    await lab.button('Add an instrument').click();
    await lab.field('Type').selectOption('Laumas transmitter (Modbus)');
    await lab.screenshot('acquire-modbus');
    await lab.field('Type').selectOption('Lines of text');
    await lab.field('Name').fill('Arduino');
    await lab.button('Save').click();
    await expect(lab.page.getByText('First correct this. Port: choose a port or type its path')).toBeVisible();
    await lab.field('Port').fill(port.path);
    await lab.field('Pattern').fill('W={Load (kg)}kg*');
    await lab.field('Try a line').fill('W=+ 12.5kg OK');
    await expect(lab.page.getByRole('group', { name: 'Preview' })).toContainText('Load = 12.5 kg');
    await lab.screenshot('acquire-profile');
    await lab.field('Pattern').fill('');
    await lab.expectAccessible();
    await lab.button('Save').click();

    port.stream(() => Uint8Array.of(0xf8, 0x80, 0x78, 0x00, 0xfe, 0x98, 0xe0, 0x0a));
    await instrument(lab, 'Arduino').getByRole('button', { name: 'Connect' }).click();
    await expect(lab.page.getByText('no frame fits: check the baud rate')).toBeVisible();
    await lab.button('See the raw bytes').click();
    await lab.tab('Hex').click();
    await expect(lab.page.getByRole('group', { name: 'Bytes received and sent' })).toContainText('F8 80 78 00');
    await lab.screenshot('acquire-monitor');

    let load = 1.5;
    port.stream(() => `${load},250\r\n`);
    await lab.tab('Live').click();
    await rowOf(lab, 'CH1').getByRole('cell').last().click();
    await lab.field('Measures').selectOption('Load');
    await lab.enter('Unit', 'kN');
    await lab.enter('Channel name', 'Cell');
    await expect(rowOf(lab, 'Cell')).toContainText('1500 N');

    await lab.field('Gauges zeroed on').selectOption('Installed');
    await lab.field('Start').selectOption('When Cell…');
    await lab.field('Level').fill('2');
    await lab.field('Stop after').fill('0.5');
    await lab.screenshot('acquire-channel');
    await lab.button('Arm the trigger').click();
    await expect(lab.button('Disarm')).toBeVisible();
    load = 3;
    await expect(lab.page.getByText('Saved “Run” under Recordings in no test')).toBeVisible();
    await lab.tab('Recordings in no test').click();
    await expect(lab.page.getByRole('table', { name: 'Recordings' })).toContainText('Complete');
    await port.unplug();
    await expect(instrument(lab, 'Arduino')).toContainText('Lost');
    await expect(lab.field('Gauges zeroed on')).toHaveValue('installed');
    await lab.screenshot('acquire-lost');

    await lab.restart();
    await lab.goTo('Acquire');
    await expect(instrument(lab, 'Arduino')).toContainText(port.path);
  } finally {
    await port.unplug();
  }
});
