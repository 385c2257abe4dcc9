import { ascii, latin1 } from '#app/acquisition/framing/bytes.ts';
import { RIG_RATE, type SimulatedRig } from '#app/acquisition/simulated-rig.ts';
import type { Clock } from '#main/acquisition/station/clock.ts';
import type { OpenLink } from './link.ts';

const BURST_MS = 20;
/** Like a real instrument, it holds only so many readings for a computer that was not listening. */
const BUFFERED = 5 * RIG_RATE;

/** The simulated rig's cable: once told to start, its bytes take the same way through the decoder as a real one's. Any other command halts it. */
export function simulatedLink(rig: SimulatedRig, clock: Clock): OpenLink {
  return async (receive) => {
    let timer: NodeJS.Timeout | undefined;
    const start = (): NodeJS.Timeout => {
      const startedAt = clock();
      let count = 0;
      return setInterval(() => {
        const due = Math.floor((clock() - startedAt) * RIG_RATE);
        let text = '';
        for (count = Math.max(count, due - BUFFERED); count < due; count++) text += rig.line(count);
        receive(ascii(text));
      }, BURST_MS);
    };
    const halt = (): void => void (rig.motion = { ...rig.motion, kind: 'hold' });
    return {
      write(bytes) {
        if (latin1(bytes).startsWith('START')) timer ??= start();
        else halt();
      },
      async setLines({ rts, dtr }) {
        if (!rts || !dtr) halt();
        return true;
      },
      isPresent: async () => true,
      close: async () => clearInterval(timer),
    };
  };
}
