// Writes the third-party notices of the build: the licence of each package that is bundled, or installed beside the bundles.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  repository?: string | { url: string };
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

// npm runs every build in the project's root. This file's own place is lost when the configuration is bundled.
const root = process.cwd();
const RULE = '-'.repeat(80);
/** Fonts are copied, and so are no module of any bundle. */
const COPIED = ['pretendard-jp'];

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function installedFolder(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  return from === dirname(from) ? undefined : installedFolder(name, dirname(from));
}

function addPackages(names: readonly string[], from: string, found: Set<string>): void {
  for (const folder of names.map((name) => installedFolder(name, from))) {
    if (!folder || found.has(folder)) continue;
    const { dependencies, optionalDependencies } = manifestOf(folder);
    addPackages(Object.keys({ ...dependencies, ...optionalDependencies }), folder, found.add(folder));
  }
}

function licenceTexts(folder: string): string[] {
  const read = (place: string, names: RegExp): string[] =>
    (existsSync(place) ? readdirSync(place, { withFileTypes: true }) : [])
      .filter((entry) => entry.isFile() && names.test(entry.name))
      .map(({ name }) => readFileSync(join(place, name), 'utf8'));
  const files = [folder, join(folder, 'dist')].flatMap((place) =>
    read(place, /^(licen[cs]e|copying|notice)(?!.*\.js$)/i),
  );
  if (files.length > 0) return files;
  return read(folder, /^readme/i).flatMap((text) => /^Copyright[^]*Permission[^]*/m.exec(text) ?? []);
}

/** For a package that names its licence and does not carry the text. */
function standardText({ license, author }: Manifest): string {
  if (!license) return 'This package states no licence.';
  const holder = typeof author === 'object' ? author.name : (author ?? 'its authors');
  const text = readFileSync(join(root, 'resources/licences', `${license.replace('/X11', '')}.txt`), 'utf8');
  return text.replace('<holder>', holder);
}

function noticeOf(folder: string): string {
  const manifest = manifestOf(folder);
  const { name, version, license, repository } = manifest;
  const source = typeof repository === 'object' ? repository.url : repository;
  const head = [`${name} ${version}${license ? ` (${license})` : ''}`, ...(source ? [`Source: ${source}`] : [])];
  const texts = licenceTexts(folder);
  const body = (texts.length > 0 ? texts : [standardText(manifest)]).map((text) => text.replaceAll('\r', '').trim());
  return [RULE, ...head, '', body.join('\n\n'), ''].join('\n');
}

/** `collect` goes into each build, and `write` after it into the last. */
export function thirdPartyNotices(): { collect: Plugin; write: Plugin } {
  const folders = new Set<string>();
  const collect: Plugin = {
    name: 'collect-third-parties',
    generateBundle(_, bundle) {
      for (const id of Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))) {
        const [folder] = /^[^\0].*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? [];
        if (folder) folders.add(folder);
      }
    },
  };
  const write: Plugin = {
    name: 'write-third-party-notices',
    generateBundle() {
      const installed = new Set<string>();
      addPackages([...COPIED, ...Object.keys(manifestOf(root).dependencies!)], root, installed);
      const notices = new Set([...folders, ...installed].map(noticeOf));
      const head = [
        'SpringLab contains the following software of others, under these licences.',
        'The desktop program also contains Electron and Chromium. Their licences are in the folder of the program.',
        '',
      ];
      const source = [...head, ...[...notices].sort()].join('\n');
      this.emitFile({ type: 'asset', fileName: 'third-party-notices.txt', source });
    },
  };
  return { collect, write };
}
