import { writeFile } from 'node:fs/promises';
import type { fileCommands } from '#app/api/files.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';

export function fileHandlers({ files }: ServiceContext): Handlers<typeof fileCommands> {
  return {
    'files.create': async ({ name, content }) => {
      const { file, path } = files.reserve(name);
      await writeFile(path, content);
      return file;
    },
  };
}
