import type { reportCommands } from '#app/api/report.ts';
import { defaultSections, reportNames } from '#app/report/options.ts';
import { stageOf } from '#main/base/progress.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { gather } from './gather.ts';

export function reportHandlers(context: ServiceContext): Handlers<typeof reportCommands> {
  return {
    'report.create': async ({ subject, sections = defaultSections(subject.kind), units }, call) => {
      const saved = await context.call('workspace.settings', undefined);
      const settings = { ...saved, units: units ?? saved.units };
      const { title, content } = await gather(context, subject, sections, settings.units, stageOf(call, 0, 0.4));
      const { file, path } = context.files.reserve(`${reportNames[subject.kind]} - ${title}.xlsx`);
      await context.workers.run('report', 'writeReport', { path, content, sections, settings }, stageOf(call, 0.4, 1));
      return file;
    },
  };
}
