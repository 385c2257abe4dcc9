import { Marked } from 'marked';
import MiniSearch from 'minisearch';
import { anchorOf } from '#app/text/anchor.ts';

/** A heading of the manual, with the text up to the next one. */
export interface Section {
  page: string;
  /** Empty for the top of a page. */
  anchor: string;
  title: string;
  text: string;
}

export interface Page {
  name: string;
  title: string;
  html: string;
}

const fileNameOf = (path: string): string => path.split('/').at(-1)!;
const byFileName = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [fileNameOf(path), content]));

const sources = byFileName(
  import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true }),
);
const pictures = byFileName(
  import.meta.glob<string>('../../docs/pictures/*', { query: '?url', import: 'default', eager: true }),
);
const [readme] = Object.values(
  import.meta.glob<string>('../../README.md', { query: '?raw', import: 'default', eager: true }),
);

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'image') token.href = pictures.get(fileNameOf(token.href as string)) ?? '';
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    // A link that leaves the manual is shown as text: the workstation is offline.
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      return /^(?:[\w-]+\.md)?(?:#.*)?$/.test(href) ? `<a href="${href}">${label}</a>` : label;
    },
  },
});

/** In the order of the README's table. */
export const pages: Page[] = [
  ...new Set(readme!.slice(readme!.indexOf('## Manual')).match(/(?<=\(docs\/)[\w-]+\.md/g)),
].map((name) => ({
  name,
  title: /^# (.*)/.exec(sources.get(name)!)![1]!,
  html: markdown.parse(sources.get(name)!, { async: false }),
}));

function sectionsOf({ name, title, html }: Page): Section[] {
  const sections: Section[] = [];
  for (const element of new DOMParser().parseFromString(html, 'text/html').querySelectorAll<HTMLElement>('body > *')) {
    const { anchor } = element.dataset;
    if (anchor === undefined) sections.at(-1)!.text += ` ${element.textContent.replace(/\s+/g, ' ')}`;
    else if (sections.length === 0) sections.push({ page: name, anchor: '', title, text: '' });
    else sections.push({ page: name, anchor, title: `${title}: ${element.textContent}`, text: '' });
  }
  return sections;
}

const sections = pages.flatMap(sectionsOf);
const index = new MiniSearch({
  fields: ['title', 'text'],
  searchOptions: { prefix: true, combineWith: 'AND', boost: { title: 3 } },
});
index.addAll(sections.map((section, id) => ({ id, ...section })));

const EXCERPT = 140;

/** The best first, each cut to the words round its first match. */
export function search(query: string): Section[] {
  return index.search(query).map(({ id, terms }) => {
    const section = sections[id as number]!;
    const start = section.text.lastIndexOf(' ', section.text.toLowerCase().indexOf(terms[0]!) - EXCERPT / 3) + 1;
    return { ...section, text: `${start > 1 ? '… ' : ''}${section.text.slice(start, start + EXCERPT)} …` };
  });
}
