const MARK = 0xff;

/** A run of received bytes. When it is `damaged`, it is one byte that failed its parity check. */
export interface Received {
  bytes: Uint8Array;
  damaged: boolean;
}

/** Reads what a Unix port delivers with PARMRK set: `FF 00 x` for a byte x of wrong parity, and `FF FF` for a true FF. */
export function parityMarkReader(): (marked: Uint8Array) => Received[] {
  let state: 'plain' | 'after mark' | 'before damage' = 'plain';
  return (marked) => {
    const parts: Received[] = [];
    let sound: number[] = [];
    const closeRun = (): void => {
      if (sound.length > 0) parts.push({ bytes: Uint8Array.from(sound), damaged: false });
      sound = [];
    };
    for (const byte of marked) {
      if (state === 'plain' && byte === MARK) state = 'after mark';
      else if (state === 'after mark' && byte === 0) state = 'before damage';
      else {
        if (state === 'before damage') {
          closeRun();
          parts.push({ bytes: Uint8Array.of(byte), damaged: true });
        } else sound.push(byte);
        state = 'plain';
      }
    }
    closeRun();
    return parts;
  };
}
