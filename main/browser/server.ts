import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parse, stringify } from 'devalue';
import { WebSocketServer, type WebSocket } from 'ws';
import { UserError } from '#app/errors/user-error.ts';
import { Connection } from '#main/application/connection.ts';
import type { Application } from '#main/application/application.ts';
import { admit } from './gate.ts';
import { respond } from './routes.ts';

export interface BrowserHost {
  /** Holds this launch's token. */
  address: string;
  close(): Promise<void>;
}

const REFUSAL = 'Open the address that SpringLab printed when it started.';
const UNREADABLE_MESSAGE = 1007;

/** devalue carries what Electron's structured clone does and JSON does not: typed arrays, NaN and Infinity. */
function serveSocket(socket: WebSocket, application: Application): void {
  const connection = new Connection(application, (reply) => socket.send(stringify(reply)));
  socket.on('message', (data: Buffer) => {
    try {
      void connection.receive(parse(data.toString()));
    } catch {
      socket.close(UNREADABLE_MESSAGE);
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch {
    throw new UserError(`Port ${port} is in use or not permitted. Choose another, or leave out --port.`);
  }
}

/** Serves the renderer and the services to a browser on this machine only. */
export async function startBrowserHost(application: Application, port = 0): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true });
  // A large upload may take longer than any fixed time.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    const address = admit(request, token);
    if (address === undefined) return void response.writeHead(403, { 'Content-Type': 'text/plain' }).end(REFUSAL);
    respond(request, response, address, application.files).catch(() =>
      response.headersSent ? response.destroy() : response.writeHead(404).end(),
    );
  });
  server.on('upgrade', (request, socket, head) => {
    if (admit(request, token) === 'socket')
      sockets.handleUpgrade(request, socket, head, (ws) => serveSocket(ws, application));
    else socket.on('error', () => socket.destroy()).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
  });
  return {
    address: `http://127.0.0.1:${await listen(server, port)}/${token}/`,
    close: async () => {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
