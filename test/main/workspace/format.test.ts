import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, it, onTestFinished } from 'vitest';
import { SpringStore } from '#main/springs/spring-store.ts';
import { formatVersion, migrate, migrations } from '#main/workspace/migrate.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';

const RENAME = "UPDATE springs SET body = json_set(body, '$.name', 'migrated')";
const nameIn = (database) => database.prepare("SELECT body ->> 'name' AS name FROM springs").get().name;

async function workspaceWithSpring() {
  const services = openServices();
  await services.call('springs.save', flatSpring('original'));
  return services.workspace;
}

it('copies the database before it migrates', async () => {
  const { database, folder } = await workspaceWithSpring();
  migrate(database, folder, [...migrations, RENAME]);
  expect([nameIn(database), formatVersion(database)]).toEqual(['migrated', migrations.length + 1]);

  const [copyName, ...others] = readdirSync(join(folder, 'backups'));
  const copy = new DatabaseSync(join(folder, 'backups', copyName));
  onTestFinished(() => copy.close());
  expect([nameIn(copy), formatVersion(copy), others]).toEqual(['original', migrations.length, []]);
});

it('undoes every step of a migration when one fails', async () => {
  const workspace = await workspaceWithSpring();
  const { database, folder } = workspace;
  const steps = [...migrations, RENAME, 'DROP TABLE springs; DROP TABLE absent'];
  expect(() => migrate(database, folder, steps)).toThrow(/is as it was/);
  expect(new SpringStore(workspace).documents.get('original').name).toBe('original');
  expect(formatVersion(database)).toBe(migrations.length);
});

it('refuses a workspace of a newer format without touching a file or the folder', () => {
  const folder = join(scratchFolder(), 'Prüfstand #1 100%');
  const newer = new Workspace(folder);
  migrate(newer.database, folder, [...migrations, 'CREATE TABLE later (id)']);
  newer.close();
  const state = () => ({
    changed: ['.', ...readdirSync(folder)].map((name) => [
      name,
      statSync(join(folder, name), { bigint: true }).mtimeNs,
    ]),
    database: readFileSync(join(folder, 'springlab.sqlite'), 'base64'),
  });
  const before = state();

  expect(() => new Workspace(folder)).toThrow(/saved by a newer SpringLab and has not been touched/);
  expect(state()).toEqual(before);
});
