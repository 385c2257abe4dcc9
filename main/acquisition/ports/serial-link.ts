import { statSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { SerialPort } from 'serialport';
import { parityMarkReader } from '#app/acquisition/framing/parity-marks.ts';
import type { Instrument } from '#app/acquisition/instrument.ts';
import type { PortInfo } from '#app/acquisition/live-view.ts';
import { BOTH_HIGH, type ControlLines, type Link, type OpenLink, type Receiver } from './link.ts';
import { notASerialPort, portFailure } from './port-failure.ts';
import { readPort } from './read-port.ts';
import { lockPort, markParityErrors } from './unix-port.ts';

const BITS_PER_BYTE = 11;
const FAREWELL_MS = 50;

/** Loaded on first use, so that a fault in the native module costs nothing but acquisition. */
async function serialPortClass(): Promise<typeof SerialPort> {
  return (await import('serialport')).SerialPort;
}

/** Empty where the system cannot list its ports, as on Linux without udev: a typed path still works. */
export async function listPorts(): Promise<PortInfo[]> {
  const ports = await (await serialPortClass()).list().catch(() => []);
  return ports
    .map(({ path, manufacturer, serialNumber }) => ({
      path,
      description: [manufacturer, serialNumber].filter(Boolean).join(' '),
    }))
    .sort(
      (a, b) =>
        Number(!a.description) - Number(!b.description) || a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
}

/** A device that vanishes in mid-stream raises no event and stays "open". Asking the system about it does fail. */
async function probe(port: SerialPort): Promise<void> {
  if (!port.isOpen || !port.port) throw new Error('The port is closed.');
  if (process.platform === 'darwin') statSync(port.path);
  else await port.port.getBaudRate();
}

/** On Linux the library also sets the low-latency mode each time, and turns it off unless it is told how it was. */
async function setLines(port: SerialPort, lines: ControlLines): Promise<boolean> {
  const status = await port.port?.get().catch(() => undefined);
  const settings = { ...lines, lowLatency: Boolean(status && 'lowLatency' in status && status.lowLatency) };
  return new Promise((resolve) => (port.isOpen ? port.set(settings, (error) => resolve(!error)) : resolve(false)));
}

function linkTo(port: SerialPort, unlock: () => void): Link {
  // The library never calls back from a write to a closed port.
  const write = (bytes: Uint8Array): void => void (port.isOpen && port.write(Buffer.from(bytes)));
  return {
    write,
    setLines: (lines) => setLines(port, lines),
    isPresent: () =>
      probe(port).then(
        () => true,
        () => false,
      ),
    async close(farewell) {
      if (farewell && port.isOpen) {
        write(farewell);
        // Waiting for the system to drain would never end if flow control held the line.
        await delay(FAREWELL_MS + (1000 * farewell.length * BITS_PER_BYTE) / port.baudRate);
      }
      port.removeAllListeners('data');
      await new Promise((resolve) => port.close(resolve));
      unlock();
    },
  };
}

async function withParityCheck(port: SerialPort, receive: Receiver): Promise<Receiver> {
  if (!(await markParityErrors(port.path))) return receive;
  // What came before the check began is not marked.
  await new Promise((resolve) => port.flush(resolve));
  const read = parityMarkReader();
  return (marked) => read(marked).forEach(({ bytes, damaged }) => receive(bytes, damaged));
}

export function serialLink({ port: path, line }: Pick<Instrument, 'port' | 'line'>): OpenLink {
  return async (receive) => {
    let release: (() => void) | undefined;
    const unlock = (): void => {
      release?.();
      release = undefined;
    };
    try {
      // The library would open an ordinary file too, and write commands into it.
      if (process.platform !== 'win32' && !statSync(path).isCharacterDevice()) throw notASerialPort(path);
      release = await lockPort(path);
      const software = line.flowControl === 'xon-xoff';
      const port = new (await serialPortClass())({
        path,
        baudRate: line.baud,
        dataBits: line.dataBits,
        parity: line.parity,
        stopBits: line.stopBits,
        rtscts: line.flowControl === 'rts-cts',
        xon: software,
        xoff: software,
        lock: release === undefined,
        autoOpen: false,
      });
      // A failed read or write closes the port, which the watchdog then finds.
      port.on('error', () => undefined);
      await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
      const link = linkTo(port, unlock);
      if (!(await link.isPresent())) {
        await link.close();
        throw notASerialPort(path);
      }
      // On Windows the library leaves RTS low, and some instruments wait for it or draw their power from it.
      await link.setLines(BOTH_HIGH);
      readPort(port, line.parity === 'none' ? receive : await withParityCheck(port, receive), () =>
        port.close(() => undefined),
      );
      return link;
    } catch (error) {
      unlock();
      throw portFailure(path, error);
    }
  };
}
