import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { batchKey } from '#app/springs/specimen.ts';
import { plainLeaf } from '#test/app/analysis/support.ts';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { saveSpecimens } from '#test/support/edit.ts';
import { loadFile } from '#test/support/load-rig.ts';
import { openServices } from '#test/support/services.ts';

test('each file gives a curve or says why not, and leaves no recording behind', async () => {
  const services = openServices();
  const clipped = loadFile({ noise: 0.001 })
    .split('\n')
    .map((line) => (Number(line.split(',')[1]) > 76.5 ? `${line.split(',')[0]},76.5` : line));
  const contents = {
    'good.csv': loadFile({}),
    'load.csv': 'Load (N)\n0\n100\n0',
    'empty.csv': '',
    'clipped.csv': clipped.join('\n'),
  };
  const files = await Promise.all(
    Object.entries(contents).map(([name, content]) => services.call('files.create', { name, content })),
  );
  const [good, ...bad] = await services.call('batches.readFiles', { files });
  expect(JSON.parse(good.curve).rate / 50e3).toBeCloseTo(1, 2);
  expect(bad.map(({ curve, problem }) => curve ?? problem)).toEqual(
    [/which channel is the displacement/, /empty/, /travel is clipped/].map((words) => expect.stringMatching(words)),
  );
  expect(readdirSync(services.workspace.recordingsFolder)).toEqual([]);
});

test('certificates and test reports share one row of numbers, by which a test is found', async () => {
  const services = openServices();
  const call = (...request) => services.call(...request);
  const design = { ...plainLeaf, specification: { minHardness: 388 } };
  await call('springs.save', {
    id: 's',
    name: 'Rear',
    customer: 'Acme',
    materialId: 'sup9',
    type: 'leaf-pack',
    design,
  });
  const specimens = [400, undefined].map((hardness, index) => ({
    id: `${index}`,
    springId: 's',
    name: '=1+1',
    batch: `B${index}`,
    heat: 'H7',
    treatment: 'Peened',
    inspection: { hardness },
  }));
  await saveSpecimens(call, 's', specimens);
  const issue = (testId, number, reason) => call('report.issue', { testId, number, reason, by: 'QA' });

  const { file } = await issue(batchKey('s', 'B1'), 'C-1');
  const [sheet] = (await readWorkbook(services.files.pathOf(file))).worksheets;
  expect(textOf(sheet)).toMatch(
    /H7.*Incomplete\. Not fully measured: 1 of 1 spring\..*=1\+1.*Hardness, HB is missing/s,
  );
  await expect(issue(batchKey('s', 'B0'), 'C-1')).rejects.toThrow('has been used');
  await expect(issue(batchKey('s', 'B9'), 'C-9')).rejects.toThrow('no springs');
  await issue(batchKey('s', 'B1'), 'C-1', 'Again');
  expect((await call('batches.certificates', { springId: 's' })).map(({ revision }) => revision)).toEqual([2, 1]);

  const { id } = await call('tests.create', { title: 'Road', springId: 's', specimenId: '0' });
  await issue(id, await call('report.nextNumber'));
  expect((await call('tests.list', {}))[0].keywords).toEqual(['Acme', 'SUP9', 'B0', 'H7', 'Peened', 'C-2']);
});
