// The acquisition process. It does nothing but read ports and write samples, so no other work can hold them up.
import { constants, setPriority } from 'node:os';
import { isGone } from '#main/recordings/writer-claim.ts';
import type { StationReply, StationRequest } from './messages.ts';
import { serveStation } from './serve-station.ts';

const PARENT_CHECK_MS = 500;

/** What Electron gives a utility process in place of Node's channel. */
interface ParentPort {
  on(name: 'message', listener: (event: { data: StationRequest }) => void): void;
  postMessage(reply: StationReply): void;
}

const { parentPort } = process as { parentPort?: ParentPort };
const send = (reply: StationReply): void =>
  parentPort ? parentPort.postMessage(reply) : void process.send!(reply, () => undefined);
const { commands, serve } = serveStation(send);

function leave(status = 0): void {
  commands.abandon();
  process.exit(status);
}

// Left alone it would hold the ports for good.
process.on('SIGTERM', () => leave());
if (parentPort) {
  parentPort.on('message', ({ data }) => serve(data));
  setInterval(() => isGone(Number(process.argv[2])) && leave(), PARENT_CHECK_MS);
} else process.on('message', serve).on('disconnect', () => leave());
// A utility process would only warn, and run on in an unknown state. The application starts a new one.
process.on('unhandledRejection', (reason) => {
  console.error(reason);
  leave(1);
});
// A terminal sends these to the application too, which then closes this process in good order.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);

try {
  setPriority(constants.priority.PRIORITY_ABOVE_NORMAL);
} catch {
  // Only Windows lets every user do so.
}
