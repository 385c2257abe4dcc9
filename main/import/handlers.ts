import type { importCommands } from '#app/api/import.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function importHandlers(_context: ServiceContext): Handlers<typeof importCommands> {
  return {};
}
