import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

export const socatMissing = spawnSync('socat', ['-V']).status !== 0;

/** A serial port at `path`, made by socat, with this object as the instrument at its other end. */
export class PseudoTerminal {
  heard = Buffer.alloc(0);
  onHeard = () => undefined;
  socat;
  timer;

  constructor(path) {
    this.path = path;
  }

  async plugIn() {
    this.socat = spawn('socat', ['STDIO', `pty,raw,echo=0,link=${this.path}`], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.socat.stdin.on('error', () => undefined);
    this.socat.stdout.on('data', (bytes) => {
      this.heard = Buffer.concat([this.heard, bytes]);
      this.onHeard();
    });
    while (!existsSync(this.path)) await delay(10);
    return this;
  }

  async unplug() {
    this.fallSilent();
    if (this.socat.exitCode !== null || this.socat.signalCode !== null) return;
    this.socat.kill();
    await once(this.socat, 'close');
  }

  write(bytes) {
    this.socat.stdin.write(bytes);
  }

  /** Writes what `next` returns, every `milliseconds`. */
  stream(next, milliseconds = 10) {
    this.fallSilent();
    this.timer = setInterval(() => this.write(next()), milliseconds);
  }

  /** Writes `frame(count)` at a true rate, however late the timer is. Returns the function that gives the count. */
  pace(rate, frame, milliseconds = 10) {
    const start = performance.now();
    let count = 0;
    this.stream(() => {
      const frames = [];
      for (const due = ((performance.now() - start) * rate) / 1000; count < due; count++)
        frames.push(Buffer.from(frame(count) ?? ''));
      return Buffer.concat(frames);
    }, milliseconds);
    return () => count;
  }

  fallSilent() {
    clearInterval(this.timer);
  }

  /** Plays an instrument of the examples. It stays mute unless it hears the right commands in the right order. */
  play({ setup = [], start, poll, frame }) {
    const script = [...setup];
    let from = 0;
    let started = false;
    const hears = (bytes) => {
      const at = this.heard.indexOf(bytes, from);
      if (at >= 0) from = at + bytes.length;
      return at >= 0;
    };
    this.onHeard = () => {
      while (script.length > 0 && hears(script[0][0])) this.write(script.shift()[1] ?? '');
      if (script.length > 0 || started) return;
      while (poll && hears(poll)) this.write(frame);
      started = !poll && (!start || hears(start));
      if (started) this.stream(() => frame);
    };
    this.onHeard();
  }
}
