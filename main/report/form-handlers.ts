import { randomUUID } from 'node:crypto';
import type { formCommands } from '#app/api/report.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { describeForm, formsOf } from '#main/attachments/attachment-store.ts';

export function formHandlers(context: ServiceContext): Handlers<typeof formCommands> {
  const { workspace, workers, files } = context;
  const [forms, kept] = [formsOf(workspace), new KeptFiles(workspace)];
  return {
    'forms.list': () => forms.list(),

    'forms.add': async ({ file }, call) => {
      workspace.requireWritable();
      const { name } = file;
      const sha256 = await kept.keep(
        await workers.run('report', 'checkedForm', { name, path: files.pathOf(file) }, call),
      );
      return workspace.transaction(() => {
        for (const { id } of forms.where('name', name)) forms.remove(id);
        return forms.put({ id: randomUUID(), name, sha256 });
      });
    },

    'forms.file': ({ id }) => {
      const form = forms.get(id);
      const content = new Uint8Array(kept.read(form.sha256, describeForm(form)));
      return context.call('files.create', { name: form.name, content });
    },

    'forms.remove': ({ id }) => forms.remove(id),

    'forms.starter': async (_, call) => {
      const content = await workers.run('report', 'writeStarterForm', undefined, call);
      return context.call('files.create', { name: 'Starter form.xlsx', content });
    },
  };
}
