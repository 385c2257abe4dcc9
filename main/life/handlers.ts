import { groups } from 'd3-array';
import type { lifeCommands } from '#app/api/life.ts';
import { UserError } from '#app/errors/user-error.ts';
import { analyseLife } from '#app/life/analyse-life.ts';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { materialCurve } from '#app/life/material-curve.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { SpringStore } from '#main/springs/spring-store.ts';

export function lifeHandlers(context: ServiceContext): Handlers<typeof lifeCommands> {
  const { workspace, workers, files } = context;
  const studies = workspace.collection('life_studies', lifeStudySchema);
  context.keepers.study = { read: (id) => studies.get(id), write: (edited) => studies.put(edited) };

  return {
    'life.list': () => studies.list(),
    'life.specimens': () => {
      const [specimens, springs] = [
        workspace.collection('specimens', specimenSchema),
        new SpringStore(workspace).documents,
      ];
      const ids = new Set(
        studies.list().flatMap((study) => study.specimens.flatMap(({ specimenId }) => specimenId ?? [])),
      );
      const linked = [...ids].flatMap((id) => specimens.find(id) ?? []);
      return groups(linked, ({ springId }) => springId).flatMap(([springId, own]) => {
        // A life keeps its history when the spring is deleted.
        const spring = springs.entry(springId)?.document;
        return own.map(({ inspection, ...specimen }) => ({ ...specimen, part: spring ? springTitle(spring) : '' }));
      });
    },
    'life.get': ({ id }) => studies.get(id),
    'life.save': (study) => studies.put(study),
    'life.remove': ({ id }) => studies.remove(id),
    'life.restore': ({ id }) => studies.restore(id),

    'life.saveSpecimen': ({ studyId, specimen, recordingIds }) => {
      const study = studies.get(studyId);
      const others = study.specimens.filter(({ recordingId }) => !recordingIds.includes(recordingId!));
      studies.put({ ...study, specimens: [...others, specimen] });
    },

    'life.readSpecimens': ({ file }, call) =>
      workers.run('life', 'readSpecimenFile', { path: files.pathOf(file), name: file.name }, call),

    'life.saveCurve': async ({ studyId, materialId, ...choice }) => {
      const material = (await context.call('materials.list', undefined)).find(({ id }) => id === materialId);
      if (!material) throw new UserError('The material has been deleted.', 'not-found');
      const curve = materialCurve(analyseLife(studies.get(studyId)), choice);
      const others = material.snCurves.filter(({ name }) => name !== curve.name);
      await context.call('materials.save', { ...material, snCurves: [...others, curve] });
    },
  };
}
