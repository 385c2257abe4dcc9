import { statSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { SerialPort } from 'serialport';
import type { Instrument } from '#app/acquisition/instrument.ts';
import type { PortInfo } from '#app/acquisition/live-view.ts';
import type { Link, OpenLink } from './link.ts';
import { notASerialPort, portFailure } from './port-failure.ts';
import { readPort } from './read-port.ts';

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

function linkTo(port: SerialPort): Link {
  // The library never calls back from a write to a closed port.
  const write = (bytes: Uint8Array): void => void (port.isOpen && port.write(Buffer.from(bytes)));
  return {
    write,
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
    },
  };
}

export function serialLink({ port: path, line }: Pick<Instrument, 'port' | 'line'>): OpenLink {
  return async (receive) => {
    try {
      // The library would open an ordinary file too, and write commands into it.
      if (process.platform !== 'win32' && !statSync(path).isCharacterDevice()) throw notASerialPort(path);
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
        autoOpen: false,
      });
      // A failed read or write closes the port, which the watchdog then finds.
      port.on('error', () => undefined);
      await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
      const link = linkTo(port);
      if (!(await link.isPresent())) {
        await link.close();
        throw notASerialPort(path);
      }
      readPort(port, receive, () => port.close(() => undefined));
      return link;
    } catch (error) {
      throw portFailure(path, error);
    }
  };
}
