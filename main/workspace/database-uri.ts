import nodePath from 'node:path';

/** SQLite takes its options only in a URI. It refuses `file://server/…`, so a share's name goes in the path. */
export function databaseUri(path: string, options: string, paths = nodePath): string {
  const escaped = paths.resolve(path).replaceAll(paths.sep, '/').replace(/[%?#]/g, encodeURIComponent);
  return `file://${escaped.startsWith('/') ? '' : '/'}${escaped}?${options}`;
}
