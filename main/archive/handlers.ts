import type { archiveCommands } from '#app/api/archive.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function archiveHandlers(_context: ServiceContext): Handlers<typeof archiveCommands> {
  return {};
}
