import type { testsCommands } from '#app/api/tests.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';

export function testsHandlers(_context: ServiceContext): Handlers<typeof testsCommands> {
  return {};
}
