import type { springsCommands } from '#app/api/springs.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function springsHandlers(_context: ServiceContext): Handlers<typeof springsCommands> {
  return {};
}
