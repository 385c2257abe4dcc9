import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { parse, stringify } from 'devalue';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { Client } from '#app/api/client.ts';
import { startBrowserHost } from '#main/browser/server.ts';
import { openApplication } from '#test/support/services.ts';

async function serve() {
  const application = openApplication();
  const host = await startBrowserHost(application);
  onTestFinished(() => host.close());
  const { port, pathname: prefix, origin } = new URL(host.address);
  // Unlike fetch, this sends the path and the Host header exactly as they are given.
  const ask = async (path, { body, ...options } = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(body),
      'response',
    );
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const connect = (path, options) => new WebSocket(`ws://127.0.0.1:${port}${path}`, options);
  return { application, port, prefix, origin, ask, connect };
}

test('serves the page under its token, with a policy that keeps it to its own origin', async () => {
  const { ask, prefix } = await serve();
  const page = await ask(prefix);
  expect(page.status).toBe(200);
  expect(page.body).toContain('<title>SpringLab</title>');
  expect(page.headers['content-security-policy']).toContain("default-src 'self'");
  expect(page.headers['referrer-policy']).toBe('no-referrer');
});

test('each launch has a token of its own', async () => {
  const [first, second] = [await serve(), await serve()];
  expect(first.prefix).toMatch(/^\/[\da-f]{48}\/$/);
  expect((await second.ask(first.prefix)).status).toBe(403);
});

describe('refuses', () => {
  test('a request without the token', async () => {
    const { ask, prefix } = await serve();
    for (const path of ['/', '/index.html', prefix.slice(0, -2), '/files/x'])
      expect((await ask(path)).status, path).toBe(403);
    expect((await ask('/files?name=a.csv', { method: 'POST', body: '1' })).status).toBe(403);
  });

  test('a request from another origin, or under another host name', async () => {
    const { ask, prefix, port, origin } = await serve();
    expect((await ask(prefix, { headers: { origin } })).status).toBe(200);
    for (const headers of [{ origin: 'http://other.invalid' }, { origin: 'null' }, { host: `other.invalid:${port}` }]) {
      expect((await ask(prefix, { headers })).status, JSON.stringify(headers)).toBe(403);
    }
  });

  test('a socket without the token, or from another origin', async () => {
    const { connect, prefix } = await serve();
    await expect(once(connect('/socket'), 'open')).rejects.toThrow('403');
    await expect(once(connect(`${prefix}socket`, { origin: 'http://other.invalid' }), 'open')).rejects.toThrow('403');
  });

  test('a path outside the bundle', async () => {
    const { ask, prefix } = await serve();
    for (const path of [
      '../main/cli.js',
      '..%2fmain%2fcli.js',
      '%2e%2e/main/cli.js',
      'assets/../../main/cli.js',
      '%',
      'files/unknown',
    ]) {
      expect((await ask(prefix + path)).status, path).toBe(404);
    }
  });
});

test('a file goes up and comes down whole, and the page learns no path', async () => {
  const { ask, prefix, application } = await serve();
  const sent = await ask(`${prefix}files?name=${encodeURIComponent('../노면.csv')}`, { method: 'POST', body: '1,2\n' });
  const file = JSON.parse(sent.body).value;
  expect(file).toEqual({ token: expect.any(String), name: '_노면.csv' });
  expect(readFileSync(application.files.pathOf(file), 'utf8')).toBe('1,2\n');
  expect((await ask(`${prefix}files/${file.token}`)).body).toBe('1,2\n');
});

test('carries commands, failures and events over the socket', async () => {
  const { connect, prefix } = await serve();
  const socket = connect(`${prefix}socket`);
  const client = new Client((message) => socket.send(stringify(message)));
  socket.on('message', (data) => client.receive(parse(String(data))));
  await once(socket, 'open');
  const events = [];
  client.on('workspace.changed', (event) => events.push(event));

  await client.start('documents.edit', { kind: 'settings', before: {}, after: { units: 'kgf' } }).result;
  expect(await client.start('workspace.settings', undefined).result).toMatchObject({ units: 'kgf' });
  expect(events).toEqual([{ table: 'settings' }]);
  await expect(
    client.start('documents.edit', { kind: 'settings', before: {}, after: { units: 'furlongs' } }).result,
  ).rejects.toMatchObject({
    code: 'invalid-input',
  });
  await expect(client.start('constructor', undefined).result).rejects.toThrow('There is no command');
});

test('says when its port is taken', async () => {
  const { application, port } = await serve();
  await expect(startBrowserHost(application, Number(port))).rejects.toThrow(`Port ${port} is in use`);
});
