import type { lifeCommands } from '#app/api/life.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function lifeHandlers(_context: ServiceContext): Handlers<typeof lifeCommands> {
  return {};
}
