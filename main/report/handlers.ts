import type { reportCommands } from '#app/api/report.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function reportHandlers(_context: ServiceContext): Handlers<typeof reportCommands> {
  return {};
}
