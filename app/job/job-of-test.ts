import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import { awaitedRuns } from '#app/campaign/repeat-test.ts';
import type { Test } from '#app/campaign/test.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Recorded } from '#app/recordings/recorded.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { designOf, type Spring } from '#app/springs/spring.ts';

function springOfJob(spring: Spring): object {
  const [name, pack] = [spring.name, designOf(spring, leafPackType)];
  return pack ? { ...pack, name } : { name, type: spring.type, design: spring.design };
}

export interface RunData {
  file: string;
  reading: ReadOptions;
  recorded?: Recorded | undefined;
}

/** A test as the JSON of a job file, in SI base units. `dataOf` says where each recording's samples were put. */
export function jobOfTest(test: Test, dataOf: (recordingId: string) => RunData): object {
  const {
    id,
    createdAt,
    title,
    spring,
    material,
    specimen,
    modulus,
    typing,
    plannedRuns,
    runs,
    referenceRun,
    ...settings
  } = test;
  const awaited = awaitedRuns(test);
  const isOfLayout = ({ gauge }: { gauge: string }): boolean => test.gauges.some(({ name }) => name === gauge);
  return {
    title,
    spring: spring && springOfJob(spring),
    modulus: packOf(spring) ? undefined : spring ? (material?.modulus?.value ?? modulus) : modulusOf(test),
    ...settings,
    runs: runs.map(({ id, recordingId, readings, name, ...run }) => ({
      name,
      ...dataOf(recordingId),
      ...run,
      gaugeChannels: run.gaugeChannels.filter(isOfLayout),
      baseline: { ...run.baseline, stresses: run.baseline.stresses?.filter(isOfLayout) },
    })),
    plannedRuns: awaited.length > 0 ? awaited : undefined,
    referenceRun: runs.find((run) => run.name === referenceRun && run.kind === 'dynamic')?.name,
  };
}
