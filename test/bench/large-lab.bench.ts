// Clicks in a lab of 2000 tests and 10 000 recordings, against the same in a lab a tenth as large. Then its backup.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Services } from '#main/services/services.ts';
import { cliPath } from '#test/support/cli.ts';
import { editDocument } from '#test/support/edit.ts';
import { writeLab } from './large-lab.ts';
import { benchFolder, measureProcess, mediansInTurns, onceMs, report } from './measure.ts';

const folder = benchFolder();
const [small, large] = [join(folder, 'small'), join(folder, 'lab')];
const file = join(folder, 'readings.csv');
writeFileSync(file, 'Time (s),101 (µε)\n0,1\n1,2\n2,3\n');
await writeLab(small, 200);
await writeLab(large, 2000);

let edits = 0;
const editTest = ({ call }) => editDocument(call, 'test', 'test-0', (test) => ({ ...test, title: `Edit ${edits++}` }));
const clicks = {
  'Opening a file': ({ call, files }) => call('import.open', { file: files.adopt(file) }),
  'Editing a test': editTest,
  'Opening a test': ({ call }) => call('analysis.ofTest', { testId: `test-${10 * (edits++ % 19)}` }),
  'Editing a spring': ({ call }) =>
    editDocument(call, 'spring', 'spring-1', (spring) => ({
      ...spring,
      design: { ...spring.design, designLoad: 5000 + ++edits },
    })),
  "A spring's tests": ({ call }) => call('tests.list', { springId: 'spring-2' }),
};
const lists = {
  'The list of all tests': ({ call }) => call('tests.list', {}),
  'Deleted items': ({ call }) => call('deleted.list'),
  'The recordings that are in no test': ({ call }) => call('acquisition.looseRecordings'),
};

const labs = [new Services(large), new Services(small)];
const against = { baselineName: 'a lab a tenth as large' };
const start = ({ call }) => onceMs(() => call('tests.list', {}).then(() => call('acquisition.resumable')));
report('The first list of tests after a start', {
  value: await start(labs[0]),
  baseline: await start(labs[1]),
  ...against,
  mostRatio: 12,
});
for (const [name, click] of Object.entries({ ...clicks, ...lists })) {
  const [value, baseline] = await mediansInTurns(
    labs.map((lab) => () => click(lab)),
    9,
  );
  report(name, { value, baseline, ...against, ...(name in lists ? { most: 100 } : { mostRatio: 2 }) });
}
for (const lab of labs) await lab.close();

const tarMs = await onceMs(() => promisify(execFile)('tar', ['-czf', join(folder, 'lab.tgz'), '-C', folder, 'lab']));
const { ms } = await measureProcess([
  cliPath,
  'workspace',
  'backup',
  join(folder, 'lab.slbackup'),
  '--workspace',
  large,
]);
report('A backup', { value: ms, baseline: tarMs, baselineName: 'tar -czf of the folder', mostRatio: 3 });
