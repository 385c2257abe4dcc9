import type { acquisitionCommands } from '#app/api/acquisition.ts';
import type { Handlers, ServiceContext } from '#main/services/context.ts';
import { benchHandlers } from './bench-handlers.ts';
import { Bench } from './bench.ts';
import { captureHandlers } from './capture-handlers.ts';
import { instrumentHandlers } from './instrument-handlers.ts';
import { stepHandlers } from './step-handlers.ts';

export function acquisitionHandlers(context: ServiceContext): Handlers<typeof acquisitionCommands> {
  const bench = new Bench(context.workspace);
  return {
    ...instrumentHandlers(context, bench),
    ...benchHandlers(bench),
    ...captureHandlers(context, bench),
    ...stepHandlers(context, bench),
  };
}
