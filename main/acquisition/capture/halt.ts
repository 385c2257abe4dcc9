import { lineSettingsSchema } from '#app/acquisition/driver.ts';
import type { Halt } from '#app/acquisition/endurance/plan.ts';
import { typedCommand } from '#app/acquisition/framing/bytes.ts';
import type { Connection } from '#main/acquisition/station/connection.ts';
import { BOTH_HIGH, type Link } from '#main/acquisition/ports/link.ts';
import { serialLink } from '#main/acquisition/ports/serial-link.ts';

export interface RigHalt {
  /** Tells the rig to stop, and gives what went wrong, if anything did. */
  halt(): Promise<string | undefined>;
  /** Lets go of a port that was opened for it. */
  release(): Promise<void>;
}

/** Opens the port on which the rig is halted, unless an instrument is on it, and raises its lines. */
export async function prepareHalt(
  { command, line, port, baud }: Halt,
  connections: readonly Connection[],
  usual: Connection,
): Promise<RigHalt> {
  const shared = port === undefined ? usual : connections.find(({ instrument }) => instrument.port === port);
  const own = shared
    ? undefined
    : await serialLink({ port: port!, line: lineSettingsSchema.parse({ baud }) })(() => undefined);
  const link: Pick<Link, 'setLines' | 'isPresent'> = own ?? shared!;
  const name = port ?? usual.instrument.port;
  await link.setLines(BOTH_HIGH);
  const bytes = command ? typedCommand(command) : undefined;
  return {
    async halt() {
      if (bytes) shared?.send(bytes);
      const isLowered = !line || (await link.setLines({ ...BOTH_HIGH, [line]: false }));
      const isPresent = await link.isPresent();
      await own?.close(bytes);
      if (!isPresent) return `The rig could not be halted, since ${name} is gone. It may still be running.`;
      return isLowered
        ? undefined
        : `The ${line.toUpperCase()} line of ${name} could not be lowered. The rig may still be running.`;
    },
    release: async () => own?.close(),
  };
}
