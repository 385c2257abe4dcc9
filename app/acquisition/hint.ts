/** What a port has seen lately. */
interface Symptoms {
  bytes: number;
  /** Bytes that are neither printable ASCII nor white space. */
  unprintable: number;
  readings: number;
  badFrames: number;
  overRange: number;
  values: number;
}

/** What to check when readings do not come as they should. Undefined when all is well. */
export function hintFor(seen: Symptoms, binary: boolean): string | undefined {
  if (seen.bytes === 0) {
    return 'Nothing arrives: check the power, the cable (it may need a null modem), the baud rate, and whether the instrument needs a start or poll command.';
  }
  if (seen.readings === 0) {
    const isText = seen.unprintable < 0.1 * seen.bytes;
    if (!isText) return 'Bytes arrive but no frame fits: check the baud rate, then the parity and the driver.';
    return binary
      ? 'Text arrives but no frame fits: check the driver and the baud rate, and compare the raw monitor with the manual.'
      : 'Text arrives but no frame fits: check the separator, the fields and the baud rate against the raw monitor.';
  }
  if (seen.badFrames > 0.1 * seen.readings) {
    return 'Many frames are bad or lost: check the cable and its shield, the parity, and whether the baud rate can carry this sample rate.';
  }
  return seen.overRange === seen.values
    ? 'Every value is over range: check the bridge wiring and the range.'
    : undefined;
}

export function countUnprintable(bytes: Uint8Array): number {
  let count = 0;
  for (const byte of bytes) if (byte > 126 || (byte < 32 && byte !== 9 && byte !== 10 && byte !== 13)) count++;
  return count;
}
