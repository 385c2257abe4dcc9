import { Marked, type Token, type Tokens } from 'marked';
import { anchorOf } from '#app/text/anchor.ts';

/** A heading of the manual, with the text up to the next one. */
export interface Section {
  page: string;
  /** Empty for the top of a page. */
  anchor: string;
  pageTitle: string;
  heading: string;
  text: string;
  /** The labels on screen and the terms that it defines. */
  bold: string;
  isForDevelopers: boolean;
}

export interface Page {
  name: string;
  title: string;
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
      return `<h${depth} tabindex="-1" data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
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
}));

export const htmlOf = ({ name }: Page): string => markdown.parse(sources.get(name)!, { async: false });

const developersRow = readme!.split('\n').find((line) => line.includes('For developers'))!;

function plainText(token: Token): string {
  if (token.type === 'list') return (token as Tokens.List).items.map(plainText).join(' ');
  if (token.type === 'table') {
    const { header, rows } = token as Tokens.Table;
    const textOf = ({ tokens }: Tokens.TableCell): string => tokens.map(plainText).join('');
    return [header, ...rows].map((cells) => `${cells.map(textOf).filter(Boolean).join(' – ')}.`).join(' ');
  }
  if ('tokens' in token && token.tokens) return token.tokens.map(plainText).join('');
  return 'text' in token ? (token.text as string) : ' ';
}

export function sectionsOf({ name: page, title: pageTitle }: Page): Section[] {
  const found: Section[] = [];
  const shared = { page, pageTitle, isForDevelopers: developersRow.includes(page), text: '', bold: '' };
  for (const token of markdown.lexer(sources.get(page)!)) {
    const text = plainText(token).replace(/\s+/g, ' ');
    if (token.type === 'heading') {
      found.push({ ...shared, heading: text, anchor: found.length > 0 ? anchorOf(token.text as string) : '' });
      continue;
    }
    const section = found.at(-1)!;
    section.text = `${section.text} ${text}`.trim();
    section.bold += token.raw.match(/\*\*.+?\*\*/g)?.join(' ') ?? '';
  }
  return found;
}
