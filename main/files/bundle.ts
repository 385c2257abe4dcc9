import nodePath from 'node:path';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The page may load and reach nothing but its own origin. The component library sets styles inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface BundleFile {
  path: string;
  headers: Record<string, string>;
}

/** The renderer's file for the path of a URL, or undefined when that would lie outside the bundle's folder. */
export function bundleFile(folder: string, urlPath: string, paths = nodePath): BundleFile | undefined {
  let name: string;
  try {
    name = decodeURIComponent(urlPath).replace(/^\/+/, '') || 'index.html';
  } catch {
    return undefined;
  }
  const path = paths.resolve(folder, name);
  const contentType = contentTypes[paths.extname(path)];
  if (!contentType || name.includes('\0') || !path.startsWith(paths.resolve(folder) + paths.sep)) return undefined;
  const headers = {
    'Content-Type': contentType,
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return { path, headers };
}
