import type { recordingsCommands } from '#app/api/recordings.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function recordingsHandlers(_context: ServiceContext): Handlers<typeof recordingsCommands> {
  return {};
}
