import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundleFile } from '#main/files/bundle.ts';
import { readJson } from '#main/files/read-json.ts';
import { safeFileName } from '#main/files/safe-file-name.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { scratchFile } from '#test/support/scratch.ts';

test.each([
  [posix, '/app/out', '/', '/app/out/index.html'],
  [posix, '/app/out', '/assets/a%20b.js', '/app/out/assets/a b.js'],
  [posix, '/app/out', '/../out-old/a.js', undefined],
  [win32, 'C:\\App\\out', '/assets/a.js', 'C:\\App\\out\\assets\\a.js'],
  [win32, 'C:\\App\\out', '/..%5Cmain.js', undefined],
  [win32, 'C:\\App\\out', '/D:/other.js', undefined],
])('bundleFile %#', (paths, folder, urlPath, expected) => {
  expect(bundleFile(folder, urlPath, paths)?.path).toBe(expected);
});

test.each([
  ['Pavé: 1/2?.xlsx', 'Pavé_ 1_2_.xlsx'],
  ['CON.csv', 'CON_.csv'],
  ['..', '_'],
  [`${'판'.repeat(200)}.csv`, `${'판'.repeat(58)}.csv`],
])('safeFileName %#', (name, expected) => expect(safeFileName(name)).toBe(expected));

describe('writeWhole', () => {
  test('leaves the old file, and nothing else, when writing fails', async () => {
    const path = scratchFile('report.xlsx', 'old');
    const failing = writeWhole(path, (temporary) => {
      writeFileSync(temporary, 'half');
      throw new Error('cut short');
    });
    await expect(failing).rejects.toThrow('cut short');
    expect(readdirSync(dirname(path))).toEqual(['report.xlsx']);
    expect(readFileSync(path, 'utf8')).toBe('old');
  });

  test.each(['~$report.xlsx', '.~lock.report.xlsx#'])('does not replace a workbook that is open: %s', async (lock) => {
    const path = scratchFile('report.xlsx', 'old');
    writeFileSync(join(dirname(path), lock), '');
    await expect(writeWhole(path, (temporary) => writeFileSync(temporary, 'new'))).rejects.toThrow(/is open in Excel/);
    expect(readFileSync(path, 'utf8')).toBe('old');

    // What a crash left behind yesterday is no lock.
    const yesterday = new Date(Date.now() - 86_400_000);
    utimesSync(join(dirname(path), lock), yesterday, yesterday);
    await writeWhole(path, (temporary) => writeFileSync(temporary, 'new'));
    expect(readFileSync(path, 'utf8')).toBe('new');
  });
});

describe('readJson', () => {
  const json = '{"strain": "500 µε"}';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${json}`)],
    ['UTF-16', Buffer.from(`\ufeff${json}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(json, 'utf16le').swap16()],
  ])('reads %s', async (_, bytes) => {
    expect(await readJson(scratchFile('a.json', bytes))).toEqual({ strain: '500 µε' });
  });

  test.each([
    ['', /a.json is empty/],
    ['{"a": 1,\n}', /not valid JSON.*line 2/],
    ['{"a": {"b": 1}, "b": "{",\n"a": 2}', /line 2: the key "a" is given twice/],
    [Buffer.from('{"a": "\xb5"}', 'latin1'), /Save it again as UTF-8/],
  ])('refuses %#', (content, message) => expect(readJson(scratchFile('a.json', content))).rejects.toThrow(message));
});
