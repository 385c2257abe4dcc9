import { existsSync, globSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf } from '#app/text/anchor.ts';
import { pages, root } from './manual.ts';

const isBroken = (from, link) => {
  const [file, anchor] = link.split('#');
  const path = file ? posix.join(posix.dirname(from), file) : from;
  return anchor
    ? !pages
        .find((page) => page.path === path)
        ?.headings.map(anchorOf)
        .includes(anchor)
    : !existsSync(join(root, path));
};

test('every link of the manual leads to a file, and to a heading that it has', () => {
  const broken = pages.flatMap(({ path, links }) =>
    links.filter((link) => !link.startsWith('http') && isBroken(path, link)).map((link) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README's table, and so Help, lists every page", () => {
  const [readme, ...others] = pages;
  expect(others.map(({ path }) => path).filter((path) => !readme.links.includes(path))).toEqual([]);
});

test('every page that a screen or a dialog opens with F1 is there, with its heading', () => {
  const links = globSync('renderer/**/*.{vue,ts}', { cwd: root }).flatMap(
    (path) => readFileSync(join(root, path), 'utf8').match(/(?<=["'])[\w-]+\.md(#[\w-]+)?(?=["'])/g) ?? [],
  );
  expect(links).toContain('workspace.md#restore');
  expect(links.filter((link) => isBroken('docs/any.md', link))).toEqual([]);
});
