import type { acquisitionCommands } from '#app/api/acquisition.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { runHandlers } from '#main/acquisition/commands/run-handlers.ts';
import { instrumentHandlers } from '#main/acquisition/commands/instrument-handlers.ts';
import { sessionHandlers } from '#main/acquisition/commands/session-handlers.ts';
import { Session } from '#main/acquisition/session/session.ts';
import { stepHandlers } from '#main/acquisition/commands/step-handlers.ts';

export function acquisitionHandlers(context: ServiceContext): Handlers<typeof acquisitionCommands> {
  const session = new Session(context);
  return {
    ...instrumentHandlers(context, session),
    ...sessionHandlers(context, session),
    ...runHandlers(context, session),
    ...stepHandlers(context, session),
  };
}
