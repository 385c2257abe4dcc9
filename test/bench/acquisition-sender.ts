// The instrument of the acquisition benchmark, in a process of its own: `acquisition-sender.ts PORT RATE`.
import { PseudoTerminal } from '#test/main/acquisition/pseudo-terminal.ts';
import { CHANNELS, PERIOD, sampleOf } from './acquisition-signal.ts';

/** A pseudo-terminal would make the sender wait for ever. A real line would not, so readings beyond this backlog are lost. */
const BACKLOG_BYTES = 4096;

const [path, rate] = [process.argv[2], Number(process.argv[3])];
const rows = Array.from({ length: PERIOD }, (_, row) => CHANNELS.map((channel) => sampleOf(row, channel)).join());
const port = await new PseudoTerminal(path).plugIn();

port.onHeard = () => {
  port.onHeard = () => undefined;
  const start = performance.now();
  let row = 0;
  port.stream(() => {
    let text = '';
    for (const due = ((performance.now() - start) * rate) / 1000; row < due; row++)
      text += `${row},${rows[row % PERIOD]}\r\n`;
    return port.socat.stdin.writableLength > BACKLOG_BYTES ? '' : text;
  }, 5);
};
process.on('disconnect', () => port.unplug());
process.send('ready');
