import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { saveDailyCopy } from '#main/archive/daily-copy.ts';
import { Services } from '#main/services/services.ts';
import { damageRow, damageSecondChunk, sampleWorkspace } from '#test/main/archive/sample-workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { expect, test } from './lab.ts';

async function look(lab, name) {
  await lab.settle();
  await lab.screenshot(name);
}

async function choose(lab, item) {
  await lab.button('Workspace').click();
  await lab.page.getByRole('menuitem', { name: item }).click();
}

test("shows another program's edits, switches workspaces, and mends a damaged one", async ({ lab }) => {
  const other = new Services(lab.workspace);
  await other.call('springs.save', flatSpring('rear', { name: 'Rear spring' }));
  await lab.goTo('Springs');
  await lab.page.getByRole('link', { name: 'Rear spring' }).click();
  await expect(lab.field('Thickness, leaf 1')).toHaveValue('10');
  await other.call('springs.save', flatSpring('rear', { name: 'Rear spring' }, { thickness: '12 mm' }));
  await expect(lab.field('Thickness, leaf 1')).toHaveValue('12');
  await lab.enter('Width, leaf 1', '60');
  const leaf = async () => (await other.call('springs.get', { id: 'rear' })).design.leaves[0];
  await expect.poll(leaf).toMatchObject({ width: 0.06, thickness: 0.012 });
  saveDailyCopy(other.workspace);
  await other.close();

  mkdirSync(join(lab.folder, 'OneDrive'));
  await choose(lab, 'Open another workspace');
  await lab.button('OneDrive').click();
  await lab.field('Folder').fill(join(lab.folder, 'OneDrive', '시험실'));
  await expect(lab.page.getByText('does not exist yet')).toBeVisible();
  await lab.button('Open').click();
  await expect(lab.page.getByText('is in a synchronised folder')).toBeVisible();
  await lab.button('Back up…').click();
  await expect(lab.page.getByRole('dialog')).toContainText('No full backup has been made yet');
  await look(lab, 'workspace-back-up');
  await lab.button('Back up').click();
  await expect(lab.page.getByText(/Saved .*시험실 .*\.slbackup/)).toBeVisible();
  await lab.button('Workspace').click();
  await expect(lab.page.getByRole('menuitem', { name: /Last full backup: 20/ })).toBeVisible();
  await look(lab, 'workspace-menu');

  writeFileSync(join(lab.workspace, 'springlab.sqlite'), 'x'.repeat(5000));
  await lab.page.getByRole('menuitem', { name: 'Open another workspace' }).click();
  await look(lab, 'workspace-open');
  await lab.expectAccessible();
  await lab.page.getByRole('region', { name: 'Recent workspaces' }).getByText(lab.workspace).click();
  await expect(lab.page.getByRole('heading', { name: 'could not be opened' })).toBeVisible();
  await look(lab, 'workspace-damaged');

  await lab.button('About SpringLab').click();
  await look(lab, 'about');
  const log = readFileSync(await lab.save(lab.button('Save the log…'), 'txt'), 'utf8');
  expect(log).toContain(`Opening ${lab.workspace}: The workspace's database is damaged`);
  await lab.button('Third-party licences').click();
  await expect(lab.page.getByRole('region', { name: 'Licences' })).toContainText('Chart.js Contributors');
  await look(lab, 'about-licences');
  await lab.button('Done').click();

  await lab.button('Restore a backup…').click();
  await look(lab, 'workspace-recover');
  await lab.button(/daily-/).click();
  await expect(lab.page.getByText('Restored 1 spring and 0 tests')).toBeVisible();
  await lab.goTo('Springs');
  await lab.page.getByRole('link', { name: 'Rear spring' }).click();
  await expect(lab.field('Width, leaf 1')).toHaveValue('60');
  await look(lab, 'workspace-restored');
});

test('marks a damaged test, warns of a damaged backup, and says what a restore will change', async ({ lab }) => {
  const { page } = lab;
  const { services, test: road } = await sampleWorkspace(new Services(lab.workspace));
  const rig = await services.call('tests.create', { title: 'Rig', springId: 'front' });
  const { path } = await services.call('archive.backUp', { folder: lab.folder });
  await services.call('tests.addRun', { testId: road.id, run: { name: 'Gravel', recordingId: 'other' } });
  await services.close();
  damageRow(services, 'tests', rig.id, '"runs"', '"ruts"');
  damageSecondChunk(services, 'paved');

  // The window may have listed the test before the damage, of which nothing tells it.
  await page.reload();
  await lab.goTo('Tests');
  await expect(page.getByRole('row', { name: /Rig/ })).toContainText('Damaged');
  await page.getByRole('link', { name: 'Rig' }).click();
  await expect(page.getByText('The test "Rig" is damaged')).toBeVisible();
  await expect(page.getByText(`Damaged in the workspace's database: test "Rig"`)).toBeVisible();
  await look(lab, 'damaged-test-opened');
  await lab.goTo('Tests');
  await look(lab, 'damaged-test');
  await choose(lab, 'Back up as one file');
  await lab.button('Back up').click();
  await expect(page.getByText(/Saved .* damaged\.slbackup, but the workspace has damage/)).toBeVisible();
  await look(lab, 'damaged-backup');
  await lab.button('Dismiss').click();

  await lab.button('Restore a backup…').click();
  await lab.choose(lab.button('Choose a backup file…'), path);
  await expect(page.getByRole('dialog')).toContainText('Test "Road" loses 1 later run to Deleted items: "Gravel"');
  await look(lab, 'restore-changes');
  await lab.expectAccessible();
  await lab.button('Restore').click();
  await expect(page.getByRole('dialog', { name: 'Backup restored' })).toContainText('1 recording');
  await lab.button('Done').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await choose(lab, 'Deleted items');
  await expect(lab.button('Restore Gravel, of Road')).toBeVisible();
});
