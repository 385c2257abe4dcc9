import { once } from 'node:events';
import { parse, stringify } from 'devalue';
import { WebSocket } from 'ws';
import { Client } from '#app/api/client.ts';
import type { Reply } from '#app/api/messages.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { SelfTestStep } from '#main/application/self-test.ts';
import { startBrowserHost } from './server.ts';

async function fetchText(address: string | URL): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new UserError('A part of the page is missing. Install SpringLab again.');
  return response.text();
}

/** With no window of its own to open, the browser host is checked by doing what a browser would. */
export const checkBrowserHost: SelfTestStep = async (application) => {
  const host = await startBrowserHost(application);
  try {
    const [, script = 'missing'] = /<script[^>]* src="([^"]+)"/.exec(await fetchText(host.address)) ?? [];
    await fetchText(new URL(script, host.address));
    const socket = new WebSocket(`${host.address.replace('http', 'ws')}socket`);
    const client = new Client((request) => socket.send(stringify(request)));
    socket.on('message', (data: Buffer) => client.receive(parse(data.toString()) as Reply));
    await once(socket, 'open');
    await client.start('workspace.status', undefined).result;
    return 'the page and its script are served, and a command is answered (no browser was opened)';
  } finally {
    await host.close();
  }
};
