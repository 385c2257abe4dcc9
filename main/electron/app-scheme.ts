import { readFile } from 'node:fs/promises';
import { protocol } from 'electron';
import { installation } from '#main/base/installation.ts';
import { bundleFile } from '#main/files/bundle.ts';

const SCHEME = 'app';
export const PAGE_ADDRESS = `${SCHEME}://springlab/`;

/** Must be called before Electron is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Must be called after Electron is ready. */
export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_ADDRESS) && bundleFile(installation.renderer, new URL(url).pathname);
    const content = file && (await readFile(file.path).catch(() => undefined));
    return content ? new Response(content, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
