import { readSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import { errorCodeOf } from '#main/base/disk.ts';

type Poller = Extract<SerialPort['port'], { poller: unknown }>['poller'];

/** Then timers and other ports get their turn. */
const READ_BYTES = 262_144;

/** The library's flags for its poller. */
const POLLED = { readable: 0b01, writable: 0b10 };

/** The library's poller watches only the event that was asked for last, so a write that waits under XOFF would end all reading. */
function pollForAllListeners(poller: Poller): void {
  const poll = poller.poll.bind(poller);
  poller.poll = (asked = 0) =>
    poll(Object.entries(POLLED).reduce((all, [name, flag]) => all | (poller.listenerCount(name) && flag), asked));
}

/**
 * Hands on a port's bytes until it closes or fails.
 *
 * On Unix the library's own stream reads 4 kB at a time on Node's four file threads, where a read waits behind every
 * sync of a recording while the port overruns; and it spins without end on a device that has vanished. So there the
 * descriptor, which never blocks, is emptied directly whenever the library's poller finds it readable.
 */
export function readPort(port: SerialPort, receive: (bytes: Uint8Array) => void, onGone: () => void): void {
  const binding = port.port;
  if (!binding || !('poller' in binding)) return void port.on('data', receive);
  pollForAllListeners(binding.poller);
  const buffer = new Uint8Array(READ_BYTES);

  const readSome = (descriptor: number, at: number): number | 'none yet' => {
    try {
      return readSync(descriptor, buffer, at, READ_BYTES - at, null);
    } catch (error) {
      return ['EAGAIN', 'EINTR'].includes(errorCodeOf(error) ?? '') ? 'none yet' : 0;
    }
  };

  const drain = (error: Error | null): void => {
    let filled = 0;
    let count: number | 'none yet';
    // All that waits is taken before any is decoded, which makes room soonest and gives it one time of arrival.
    do {
      count = error || binding.fd === null ? 0 : readSome(binding.fd, filled);
      if (count !== 'none yet') filled += count;
    } while (count !== 'none yet' && count > 0 && filled < READ_BYTES);
    if (filled > 0) receive(buffer.slice(0, filled));
    if (count === 0) onGone();
    else if (binding.fd !== null) awaitBytes();
  };
  // The poller calls back outside Node's own scopes, where a promise that `receive` settles would be left waiting.
  const awaitBytes = (): void =>
    void binding.poller.once('readable', (error: Error | null) => setImmediate(drain, error));
  awaitBytes();
}
