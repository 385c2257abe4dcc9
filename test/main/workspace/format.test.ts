import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { SpringStore } from '#main/springs/spring-store.ts';
import { checkedTables, damagedIds } from '#main/workspace/checksums.ts';
import { formatVersion, migrate, migrations } from '#main/workspace/migrate.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import { damageManifest, damageRow } from '#test/main/archive/sample-workspace.ts';
import { quickServices } from '#test/main/report/logged-test.ts';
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

it('gives checksums to a table that a later migration adds, and keeps what was damaged so', async () => {
  const workspace = await workspaceWithSpring();
  const { database, folder } = workspace;
  damageRow({ workspace }, 'springs', 'original', 'original', 'damaged');
  const later =
    "CREATE TABLE later (id INTEGER PRIMARY KEY, note BLOB); INSERT INTO later VALUES (1, x'01'), (2, x'02')";
  migrate(database, folder, [...migrations, later]);
  database.exec("UPDATE later SET note = x'03' WHERE id = 2");
  const damaged = checkedTables(database).flatMap((table) => database.prepare(damagedIds(table)).all());
  expect(damaged.map(({ id }) => id)).toEqual(['original', '2']);
});

describe('a workspace of format 2', () => {
  const RECORDING = 'f0f025a7-b59d-4a1b-943a-6d66d3dd50f8';
  function released() {
    const folder = scratchFolder();
    cpSync(join(import.meta.dirname, '../../fixtures/workspace-2'), folder, { recursive: true });
    return folder;
  }

  it('gets checksums for its manifests, and keeps its register of report numbers', async () => {
    const services = quickServices(released());
    damageManifest(services, RECORDING, '"kN"', '"MN"');
    expect((await services.call('archive.check')).faults).toEqual([expect.stringContaining('json is damaged')]);
    for (const { id } of await services.call('tests.list', {})) {
      await services.call('tests.remove', { id });
      await services.call('deleted.removeForGood', { items: [{ table: 'tests', id }] });
    }
    expect(await services.call('report.nextNumber')).toBe('TR-2');
  });

  it('has a manifest mended that was damaged before it got its checksum', async () => {
    const { path } = await quickServices(released()).call('archive.backUp', { folder: scratchFolder() });
    const folder = released();
    const recording = join(folder, 'recordings', RECORDING);
    damageManifest({ workspace: { recordingFolder: () => recording } }, RECORDING, '"kN"', '"MN"');
    const { call, files } = quickServices(folder);
    expect(await call('archive.restore', { file: files.adopt(path) })).toMatchObject({ recordings: 1 });
    expect(readFileSync(join(recording, 'recording.json'), 'utf8')).toContain('"kN"');
  });

  it('is not migrated under an earlier program that has it open', () => {
    const folder = released();
    const earlier = new DatabaseSync(join(folder, 'springlab.sqlite'));
    expect(formatVersion(earlier)).toBe(2);
    const clock = vi.spyOn(Date, 'now').mockReturnValueOnce(0);
    expect(() => new Workspace(folder)).toThrow('is open in an earlier SpringLab');
    clock.mockRestore();
    earlier.close();
    new Workspace(folder).close();
  });
});

it("works out the catalogue's span of a cambered pack again, which format 2 had flat", async () => {
  const folder = join(scratchFolder(), 'workspace');
  cpSync(join(import.meta.dirname, '../../fixtures/workspace-2'), folder, { recursive: true });
  const old = new DatabaseSync(join(folder, 'springlab.sqlite'));
  const { id } = old.prepare("SELECT id FROM spring_index WHERE type = 'leaf-pack' AND solved").get();
  const design = { modulus: 2e11, leaves: [{ front: 0.6, rear: 0.6, width: 0.07, thickness: 0.016, freeRadius: 1.5 }] };
  old
    .prepare("UPDATE springs SET body = json_set(body, '$.design', json(?)) WHERE id = ?")
    .run(JSON.stringify(design), id);
  old.close();
  const { rows } = await openServices(folder).call('springs.search', { sortBy: 'span' });
  expect(rows.find((row) => row.id === id).span).toBeCloseTo(3 * Math.sin(0.4), 6);
});
