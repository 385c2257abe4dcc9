import { joinBytes } from './bytes.ts';

const NOTHING = new Uint8Array();
const MOST_AWAITED = 1024;

/** Takes out what was sent, where it comes back: a two-wire RS-485 adapter hears its own requests. */
export class EchoFilter {
  private awaited: Uint8Array[] = [];
  /** Received bytes that are the start of an echo, or of an answer that begins like one. */
  private held: Uint8Array = NOTHING;

  sent(bytes: Uint8Array): void {
    // A single byte is as likely to be data.
    if (bytes.length > 1 && this.awaited.length < MOST_AWAITED) this.awaited.push(bytes);
  }

  pass(received: Uint8Array): Uint8Array {
    if (this.awaited.length === 0) return received;
    let bytes = joinBytes(this.held, received);
    this.held = NOTHING;
    for (let echo = this.awaited[0]; echo; echo = this.awaited[0]) {
      if (bytes.subarray(0, echo.length).some((byte, index) => byte !== echo[index])) break;
      if (bytes.length < echo.length) {
        this.held = bytes;
        return NOTHING;
      }
      bytes = bytes.subarray(echo.length);
      this.awaited.shift();
    }
    this.awaited = [];
    return bytes;
  }
}
