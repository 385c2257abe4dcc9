import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';

export const root = join(import.meta.dirname, '../..');

/** The README and every page of the manual, with its code blocks, links, headings and tables. */
export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => {
  const page = { path, blocks: [], links: [], headings: [], tables: [] };
  marked.walkTokens(
    marked.lexer(readFileSync(join(root, path), 'utf8')),
    ({ type, lang = '', text, href, header, rows }) => {
      const [language, role] = lang.split(' ');
      if (type === 'code') page.blocks.push({ language, role, text });
      if (type === 'link' || type === 'image') page.links.push(href);
      if (type === 'heading') page.headings.push(text);
      if (type === 'table') page.tables.push([header, ...rows].map((cells) => cells.map((cell) => cell.text)));
    },
  );
  return page;
});
