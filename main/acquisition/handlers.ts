import type { acquisitionCommands } from '#app/api/acquisition.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function acquisitionHandlers(_context: ServiceContext): Handlers<typeof acquisitionCommands> {
  return {};
}
