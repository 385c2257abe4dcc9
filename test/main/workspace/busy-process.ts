// Works on a workspace until it is killed, printing each thing as soon as the services have confirmed it.
// Arguments: the workspace, a folder for exports, the kind of work, and a prefix for names.
import { copyFileSync, writeSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { join } from 'node:path';
import { writeWhole } from '#main/files/write-whole.ts';
import { Services } from '#main/services/services.ts';
import { taskModules } from '#main/workers/task-modules.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';

const [folder, exportFolder, kind, prefix] = process.argv.slice(2);
const services = new Services(folder);
// Tasks run in this thread, so that the kill finds them at work and not waiting for a thread to start.
services.workers.run = async (area, name, input) => (await taskModules[area]())[name](input, () => undefined);

const confirm = (fact) => writeSync(1, `${JSON.stringify(fact)}\n`);
const upload = (name, content) => services.call('files.create', { name, content });

const work = {
  async edit(name) {
    await services.call('springs.save', flatSpring(name));
    await services.call('springs.save', flatSpring(name, { notes: 'edited' }));
    confirm({ springs: [name] });
  },
  async catalogueImport(name) {
    const ids = Array.from({ length: 10 }, (_, index) => `${name}-${index}`);
    const file = await upload('springs.json', JSON.stringify(ids.map((id) => flatSpring(id, { notes: 'edited' }))));
    await services.call('springs.import', { file });
    confirm({ springs: ids });
  },
  async dataImport(name) {
    const file = await upload('run.csv', ['Strain', ...Array(9000).keys()].join('\n'));
    const mapping = { id: 'plain', options: {}, channels: [] };
    const to = { title: name, springId: 'tested' };
    confirm(await services.call('import.addRun', { file, mapping, run: { name, sampleRate: 100 }, to }));
  },
  async export() {
    const { file } = await services.call('archive.backUp');
    await writeWhole(join(exportFolder, 'backup'), (draft) => copyFileSync(services.files.pathOf(file), draft));
    confirm({ exported: 'backup' });
  },
};

await work[kind](prefix);
// A killed process would never save it, and every start would compile the sources again.
flushCompileCache();
confirm({ underWay: true });
for (let number = 0; ; number++) await work[kind](`${prefix}-${number}`);
