import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import { useExample } from './example.ts';
import { figureBeside, partsOf, readWorkbook } from './workbook.ts';

const example = useExample();
const run = promisify(execFile);

/** Without a stored result, a formula has to be worked out by whoever opens the workbook. */
function withoutResults(path) {
  const parts = Object.entries(unzipSync(readFileSync(path))).map(([name, bytes]) => [
    name,
    name.startsWith('xl/worksheets/sheet') ? strToU8(strFromU8(bytes).replace(/<\/f><v>[^<]*<\/v>/g, '</f>')) : bytes,
  ]);
  return zipSync(Object.fromEntries(parts));
}

function convert(format, paths) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(example.folder, 'profile'))}`;
  return run('soffice', [
    profile,
    '--headless',
    '--convert-to',
    format,
    '--outdir',
    join(example.folder, format),
    ...paths,
  ]);
}

test(
  'LibreOffice opens each report, recalculates it to the same values and prints it',
  { timeout: 900_000 },
  async () => {
    const reports = {
      test: await example.report('test', example.testId, { length: 'full' }),
      short: await example.report('test', example.testId),
      'test-inch-pound': await example.report('test', example.testId, {
        length: 'full',
        units: 'inch-pound',
        sections: ['dynamic'],
      }),
      design: await example.report('design', 'example-isolator'),
      life: await example.report('life', 'example-peening'),
    };
    const stripped = Object.entries(reports).map(([name, path]) => {
      writeFileSync(join(example.folder, `${name}.xlsx`), withoutResults(path));
      return join(example.folder, `${name}.xlsx`);
    });
    await convert('xlsx', stripped);
    await convert('pdf', stripped);

    for (const [name, path] of Object.entries(reports)) {
      const savedAgain = join(example.folder, 'xlsx', `${name}.xlsx`);
      const [ours, theirs] = [await readWorkbook(path), await readWorkbook(savedAgain)];
      let formulas = 0;
      for (const sheet of ours.worksheets) {
        const same = theirs.getWorksheet(sheet.name);
        sheet.eachRow((row) =>
          row.eachCell((cell) => {
            if (!cell.formula) return;
            formulas++;
            expectClose(same.getCell(cell.address).result, cell.result, 1e-9, `${name} ${sheet.name} ${cell.address}`);
          }),
        );
      }
      expect(formulas > 500, name).toBe(name.startsWith('test'));
      expect(partsOf(savedAgain, /charts\/chart\d+\.xml$/), name).toHaveLength(partsOf(path, /charts\/chart/).length);

      const { stdout } = await run('pdftotext', [join(example.folder, 'pdf', `${name}.pdf`), '-']);
      const pages = stdout.split('\f').slice(0, -1);
      expect(pages[0], name).toContain('Approved by');
      pages.forEach((page, index) => expect(page, name).toContain(`Page ${index + 1} of ${pages.length}`));
      expect(stdout, name).not.toMatch(/###|#NAME|#REF|#VALUE|NaN|undefined|This sheet is not printed/);
      if (name === 'short') expect(pages.length).toBeLessThanOrEqual(5);

      for (const title of name === 'test' ? ['Spring and runs', 'Fatigue', 'Traceability'] : []) {
        const page = pages[figureBeside(ours.getWorksheet('Contents'), title) - 1];
        expect(page.split('\n'), `${name}: the page of ${title}`).toContain(title);
      }
    }
  },
);
