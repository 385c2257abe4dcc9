import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { memorySource } from '#main/import/byte-source.ts';
import { readSource } from '#main/import/read-data-file.ts';
import { catmanFile } from './build-others.ts';

const savedIn = (encoding, name) =>
  catmanFile([{ name: iconv.encode(name, encoding).toString('latin1'), unit: 'N', values: [1] }]);
const nameIn = async (bytes, options = {}) =>
  (await readSource(memorySource('run.bin', bytes), options)).channels[0].name;

it.each([
  ['cp949', '전방 하중'],
  ['shift-jis', '荷重の測定'],
  ['windows-1252', 'Meßstelle 3 µm'],
  ['utf-8', '전방 µε'],
])('finds that a binary file names its channels in %s', async (encoding, name) => {
  expect(await nameIn(savedIn(encoding, name))).toBe(name);
});

it('takes the code page that the user gives', async () => {
  expect(await nameIn(savedIn('windows-1252', 'ÀüÈÄ'), { encoding: 'windows-1252' })).toBe('ÀüÈÄ');
});
