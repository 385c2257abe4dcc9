import { parse, stringify } from 'devalue';
import type { FileRef } from '#app/api/files.ts';
import type { Outcome, Reply } from '#app/api/messages.ts';
import { unwrap } from '#app/api/unwrap.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Host } from './host.ts';

// Every address is relative to the page's own, which carries this launch's token.
export const browserHost: Host = {
  isBrowser: true,

  connect(receive, lost) {
    const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
    const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
    socket.addEventListener('message', (event: MessageEvent<string>) => receive(parse(event.data) as Reply));
    socket.addEventListener('close', lost);
    return (request) => {
      const message = stringify(request);
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
      else void opened.then(() => socket.readyState === WebSocket.OPEN && socket.send(message));
    };
  },

  pickFiles: ({ extensions = [], multiple = false }) =>
    new Promise((resolve) => {
      const accept = extensions.map((extension) => `.${extension}`).join(',');
      const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
      input.addEventListener('change', () => resolve([...(input.files ?? [])]));
      input.addEventListener('cancel', () => resolve([]));
      input.click();
    }),

  // Unlike fetch, XMLHttpRequest reports the progress of an upload.
  adoptFile: (file, progress, signal) =>
    new Promise<Outcome<FileRef>>((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open('POST', `files?${new URLSearchParams({ name: file.name })}`);
      request.responseType = 'json';
      request.upload.addEventListener('progress', ({ loaded, total }) => progress(loaded / total));
      request.addEventListener('load', () => resolve(request.response as Outcome<FileRef>));
      request.addEventListener('abort', () => reject(new UserError('Cancelled.', 'cancelled')));
      request.addEventListener('error', () =>
        reject(new UserError(`${file.name} could not be read. Check that it is a file, and that its disk is there.`)),
      );
      signal.addEventListener('abort', () => request.abort());
      request.send(file);
    }).then(unwrap),

  saveFile(file) {
    Object.assign(document.createElement('a'), { href: `files/${file.token}`, download: file.name }).click();
    return Promise.resolve(true);
  },
};
