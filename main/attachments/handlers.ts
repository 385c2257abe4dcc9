import { randomUUID } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { photographCommands } from '#app/api/photographs.ts';
import { UserError } from '#app/errors/user-error.ts';
import { MOST_PHOTOGRAPHS, type Owner } from '#app/attachments/photograph.ts';
import { pictureSize, refuseLargePhotograph } from '#app/attachments/picture-size.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { KeptFiles } from './kept-files.ts';
import { describePhotograph, photographsOf, photographsOfOwner } from './attachment-store.ts';

export function photographHandlers(context: ServiceContext): Handlers<typeof photographCommands> {
  const { workspace, files } = context;
  const [photographs, kept] = [photographsOf(workspace), new KeptFiles(workspace)];

  function requireRoom(owner: Owner): void {
    if (photographsOfOwner(workspace, owner).length < MOST_PHOTOGRAPHS) return;
    const what = 'testId' in owner ? 'test' : 'specimen';
    throw new UserError(`A ${what} holds at most ${MOST_PHOTOGRAPHS} photographs. Delete one first.`, 'limit');
  }

  context.keepers.photograph = {
    read: (id) => photographs.get(id),
    write({ caption, testId, specimenId }, stored) {
      if (testId !== stored.testId || specimenId !== stored.specimenId)
        requireRoom(testId ? { testId } : { specimenId: specimenId! });
      photographs.put({ ...stored, caption, testId, specimenId });
    },
  };

  return {
    'photographs.list': ({ owners }) => owners.flatMap((owner) => photographsOfOwner(workspace, owner)),

    'photographs.add': async ({ owner, file, picture: jpeg }) => {
      workspace.requireWritable();
      requireRoom(owner);
      const path = files.pathOf(file);
      refuseLargePhotograph(file.name, (await stat(path)).size);
      const original = await readFile(path);
      pictureSize(file.name, original);
      const { format, width, height } = pictureSize(file.name, jpeg);
      if (format !== 'jpeg') throw new UserError(`The small copy of ${file.name} is not a JPEG picture.`);
      const sha256 = await kept.keep(original);
      const picture = { sha256: await kept.keep(jpeg), width, height };
      const present = photographsOfOwner(workspace, owner).find((other) => other.sha256 === sha256);
      return photographs.put({
        id: randomUUID(),
        ...owner,
        caption: '',
        fileName: file.name,
        sha256,
        ...present,
        picture,
      });
    },

    'photographs.picture': ({ id }) => {
      const photograph = photographs.get(id);
      return new Uint8Array(kept.read(photograph.picture.sha256, describePhotograph(photograph)));
    },

    'photographs.original': ({ id }) => {
      const photograph = photographs.get(id);
      const content = kept.read(photograph.sha256, describePhotograph(photograph));
      return context.call('files.create', { name: photograph.fileName, content: new Uint8Array(content) });
    },

    'photographs.remove': ({ id }) => photographs.remove(id),
  };
}
