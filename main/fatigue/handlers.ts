import type { fatigueCommands } from '#app/api/fatigue.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function fatigueHandlers(_context: ServiceContext): Handlers<typeof fatigueCommands> {
  return {};
}
