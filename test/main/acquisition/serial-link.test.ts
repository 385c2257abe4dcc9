import { setTimeout as delay } from 'node:timers/promises';
import { LinuxPortBinding } from '@serialport/bindings-cpp';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { lineSettingsSchema } from '#app/acquisition/driver.ts';
import { serialLink } from '#main/acquisition/ports/serial-link.ts';
import { openPort, PATIENCE } from './lab.ts';
import { socatMissing } from './pseudo-terminal.ts';

const [XON, XOFF] = ['\x11', '\x13'];

async function openLink(line) {
  const port = await openPort();
  let received = '';
  const open = serialLink({ port: port.path, line: lineSettingsSchema.parse({ baud: 9600, ...line }) });
  const link = await open((bytes) => (received += Buffer.from(bytes)));
  onTestFinished(() => link.close());
  async function exchange(text) {
    port.write(text);
    await expect.poll(() => received, PATIENCE).toContain(text.at(-1));
  }
  return { port, link, exchange };
}

describe.skipIf(socatMissing || process.platform !== 'linux')('a serial link (needs socat)', () => {
  it('reads on while a write waits under XOFF, and sends it after XON', async () => {
    const { port, link, exchange } = await openLink({ flowControl: 'xon-xoff' });
    await exchange(`${XOFF}a`);
    link.write(Buffer.from('STOP'));
    // Time for the write to be refused, and to begin its wait.
    await delay(200);
    await exchange('b');
    await exchange('c');
    expect(String(port.heard)).toBe('');
    port.write(XON);
    await expect.poll(() => String(port.heard), PATIENCE).toBe('STOP');
    await exchange('d');
  });

  // A pseudo-terminal has neither the lines nor the mode, so the library's last step is replaced.
  it.each([true, false])('leaves the low-latency mode %s when it sets the lines', async (lowLatency) => {
    vi.spyOn(LinuxPortBinding.prototype, 'get').mockResolvedValue({ lowLatency });
    const set = vi.spyOn(LinuxPortBinding.prototype, 'set').mockResolvedValue();
    onTestFinished(() => vi.restoreAllMocks());
    const { link } = await openLink({});
    await link.setLines({ rts: false, dtr: true });
    expect(set.mock.calls).toMatchObject([[{ rts: true, lowLatency }], [{ rts: false, lowLatency }]]);
  });
});
