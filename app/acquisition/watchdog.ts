import type { Protocol } from './protocol.ts';

/** All in seconds. */
const CHECK_EVERY = 0.5;
/** Longer than any set-up, so that a restart never cuts one short. */
const LEAST_RESTART = 5;
/** The most that one tick counts for: while this process is held up, the instrument's bytes are only waiting. */
const LONGEST_TICK = 0.2;
/** Held up or asleep for longer than this, the system's buffers cannot be trusted to have kept everything. */
const LONGEST_HOLD_UP = 5;

interface WatchdogVerdict {
  /** No reading for longer than the limit. */
  silent: boolean;
  /** `check`: see whether the device is still there. `restart`: and if it is, tell it to start again. */
  action: 'check' | 'restart' | undefined;
}

/** Notices that readings have stopped, which a serial port does not always report. */
export class Watchdog {
  private readonly leastLimit: number;
  private lastTick: number;
  private usualWait = 0;
  private withoutReading = 0;
  private sinceCheck = 0;
  private sinceRestart = 0;

  constructor(silence: number, { poll, sampleRate = Infinity }: Pick<Protocol, 'poll' | 'sampleRate'>, now: number) {
    this.leastLimit = Math.max(silence, 3 / sampleRate, poll ? poll.interval + poll.timeout + 1 : 0);
    this.lastTick = now;
  }

  /** An instrument that has just shown itself to be slow is given three times as long. */
  get limit(): number {
    return Math.max(this.leastLimit, 3 * this.usualWait);
  }

  heardBytes(): void {
    this.sinceCheck = 0;
  }

  heardReading(): void {
    if (this.withoutReading > 0) this.usualWait = this.withoutReading;
    this.withoutReading = this.sinceRestart = 0;
  }

  restarted(): void {
    this.sinceRestart = 0;
  }

  /** True once, the first time that it is asked after a sleep. */
  hasSlept(now: number): boolean {
    if (now - this.lastTick <= LONGEST_HOLD_UP) return false;
    this.lastTick = now;
    return true;
  }

  tick(now: number): WatchdogVerdict {
    const slept = this.hasSlept(now);
    const elapsed = Math.min(now - this.lastTick, LONGEST_TICK);
    this.lastTick = now;
    this.withoutReading += elapsed;
    this.sinceCheck += elapsed;
    this.sinceRestart += elapsed;
    return { silent: slept || this.withoutReading > this.limit, action: this.dueAction() };
  }

  private dueAction(): WatchdogVerdict['action'] {
    if (this.sinceRestart > Math.max(LEAST_RESTART, this.limit)) {
      this.sinceRestart = this.sinceCheck = 0;
      return 'restart';
    }
    if (this.sinceCheck < CHECK_EVERY) return undefined;
    this.sinceCheck = 0;
    return 'check';
  }
}
