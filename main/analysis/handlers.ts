import type { analysisCommands } from '#app/api/analysis.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function analysisHandlers(_context: ServiceContext): Handlers<typeof analysisCommands> {
  return {};
}
