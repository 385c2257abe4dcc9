import { messageOf, UserError } from '#app/errors/user-error.ts';

const NOT_A_PORT = 'is not a serial port. Choose one from the list, or type a path such as /dev/ttyUSB0 or COM3.';
const BUSY =
  'is in use. Close the program that has it open, such as a terminal or the maker’s software, and connect again.';

/** The serial library gives the system's words and no code, so the words are matched. */
const remedies: readonly (readonly [RegExp, string])[] = [
  [/cannot lock|busy|temporarily unavailable/i, BUSY],
  // Windows answers so for a port that another program holds.
  [/access denied/i, BUSY],
  [
    /permission denied|not permitted/i,
    'may not be used by this account. On Linux, run "sudo usermod -aG dialout $USER", then log out and in again.',
  ],
  [/no such|not found|not a directory/i, 'does not exist. Plug the instrument in, and check the port’s name.'],
  [/inappropriate ioctl/i, NOT_A_PORT],
  [/baud/i, 'does not take this baud rate. Choose the one that is set on the instrument.'],
];

export function notASerialPort(port: string): UserError {
  return new UserError(`${port} ${NOT_A_PORT}`, 'device');
}

export function portFailure(port: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  const message = messageOf(error).replaceAll(port, '');
  const [, remedy = `could not be opened (${message}). Unplug the instrument, plug it in and connect again.`] =
    remedies.find(([pattern]) => pattern.test(message)) ?? [];
  return new UserError(`${port} ${remedy}`, 'device');
}
