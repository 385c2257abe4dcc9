import { outcomeOf } from '#main/base/failure.ts';
import type { StartProcess } from '#main/base/side-process.ts';
import type { StationReply, StationRequest } from './messages.ts';
import { StationCommands } from './station-commands.ts';

/** A new station, and the function that answers a request to it. */
export function serveStation(send: (reply: StationReply) => void): {
  commands: StationCommands;
  serve(request: StationRequest): void;
} {
  const commands = new StationCommands((event) => send({ event }));
  return {
    commands,
    serve: ({ id, name, args }) =>
      void outcomeOf(() => Reflect.apply(commands[name], commands, args) as unknown).then((outcome) =>
        send({ id, outcome }),
      ),
  };
}

/** For a program that does nothing but record, and so needs no second process. */
export const serveInThisProcess: StartProcess = (_file, { onMessage, onExit }) => ({
  send: serveStation(onMessage).serve,
  end: () => onExit('closed'),
});
