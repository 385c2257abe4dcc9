import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * The part of a request's address after the token, or undefined when the request is not from this launch's own page.
 * The token leads the path: a cookie would also be sent to every other port of the machine.
 */
export function admit(request: IncomingMessage, token: string): string | undefined {
  const ownHost = `127.0.0.1:${request.socket.localPort}`;
  const { host, origin } = request.headers;
  if (host !== ownHost || (origin !== undefined && origin !== `http://${ownHost}`)) return undefined;
  const prefix = Buffer.from(`/${token}/`);
  const address = Buffer.from(request.url ?? '');
  if (address.length < prefix.length || !timingSafeEqual(address.subarray(0, prefix.length), prefix)) return undefined;
  return address.subarray(prefix.length).toString();
}
