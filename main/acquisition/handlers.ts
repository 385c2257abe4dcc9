import type { acquisitionCommands } from '#app/api/acquisition.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { captureHandlers } from './capture-handlers.ts';
import { instrumentHandlers } from './instrument-handlers.ts';
import { sessionHandlers } from './session-handlers.ts';
import { Session } from './session.ts';
import { stepHandlers } from './step-handlers.ts';

export function acquisitionHandlers(context: ServiceContext): Handlers<typeof acquisitionCommands> {
  const session = new Session(context);
  return {
    ...instrumentHandlers(context, session),
    ...sessionHandlers(context, session),
    ...captureHandlers(context, session),
    ...stepHandlers(context, session),
  };
}
