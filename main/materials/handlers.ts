import type { materialsCommands } from '#app/api/materials.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function materialsHandlers(_context: ServiceContext): Handlers<typeof materialsCommands> {
  return {};
}
