import type { applicationCommands } from '#app/api/application.ts';
import type { Commands } from '#app/api/contract.ts';
import { acquisitionHandlers } from '#main/acquisition/handlers.ts';
import { analysisHandlers } from '#main/analysis/handlers.ts';
import { archiveHandlers } from '#main/archive/handlers.ts';
import { batchHandlers } from '#main/batches/handlers.ts';
import { testsHandlers } from '#main/campaign/handlers.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { deletedHandlers } from '#main/deleted/handlers.ts';
import { fatigueHandlers } from '#main/fatigue/handlers.ts';
import { importHandlers } from '#main/import/handlers.ts';
import { lifeHandlers } from '#main/life/handlers.ts';
import { materialsHandlers } from '#main/materials/handlers.ts';
import { photographHandlers } from '#main/attachments/handlers.ts';
import { formHandlers } from '#main/report/form-handlers.ts';
import { reportHandlers } from '#main/report/handlers.ts';
import { workspaceHandlers } from '#main/settings/handlers.ts';
import { recordingsHandlers } from '#main/signals/handlers.ts';
import { springsHandlers } from '#main/springs/handlers.ts';
import { documentHandlers } from './document-handlers.ts';
import { fileHandlers } from './file-handlers.ts';

export function allHandlers(context: ServiceContext): Handlers<Omit<Commands, keyof typeof applicationCommands>> {
  return {
    ...workspaceHandlers(context),
    ...documentHandlers(context),
    ...fileHandlers(context),
    ...springsHandlers(context),
    ...materialsHandlers(context),
    ...testsHandlers(context),
    ...analysisHandlers(context),
    ...importHandlers(context),
    ...recordingsHandlers(context),
    ...batchHandlers(context),
    ...lifeHandlers(context),
    ...fatigueHandlers(context),
    ...acquisitionHandlers(context),
    ...archiveHandlers(context),
    ...reportHandlers(context),
    ...formHandlers(context),
    ...photographHandlers(context),
    ...deletedHandlers(context),
  };
}
