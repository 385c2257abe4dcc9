import { createReadStream, createWriteStream } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FileRef } from '#app/api/files.ts';
import { UserError } from '#app/errors/user-error.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import { bundleFile } from '#main/files/bundle.ts';
import type { FileStage } from '#main/files/file-stage.ts';

async function receiveFile(request: IncomingMessage, files: FileStage, name: string): Promise<FileRef> {
  const { file, path } = files.reserve(name);
  try {
    // Reading through an iterator leaves the socket open to answer on when the disk fails.
    await pipeline(request.iterator({ destroyOnReturn: false }), createWriteStream(path));
    return file;
  } catch (error) {
    await rm(path, { force: true });
    throw request.readableAborted ? new UserError('Cancelled.', 'cancelled') : error;
  }
}

async function sendFile(response: ServerResponse, path: string, headers: Record<string, string>): Promise<void> {
  response.writeHead(200, { ...headers, 'Content-Length': (await stat(path)).size });
  await pipeline(createReadStream(path), response);
}

function downloadHeaders(name: string): Record<string, string> {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${encoded}`,
    'Cache-Control': 'no-store',
  };
}

/** Answers an admitted request: a file going up or down, or a part of the page. Throws when there is no such thing. */
export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  address: string,
  files: FileStage,
): Promise<void> {
  const [path = '', query] = address.split('?');
  if (request.method === 'POST' && path === 'files') {
    const outcome = await outcomeOf(() => receiveFile(request, files, new URLSearchParams(query).get('name') ?? ''));
    response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(outcome));
  } else if (request.method === 'GET' && path.startsWith('files/')) {
    const staged = files.pathOf({ token: path.slice('files/'.length) });
    await sendFile(response, staged, downloadHeaders(basename(staged)));
  } else {
    const file = request.method === 'GET' && bundleFile(installation.renderer, path);
    if (!file) throw new UserError(`There is no ${path}.`, 'not-found');
    await sendFile(response, file.path, file.headers);
  }
}
