import { z } from 'zod';
import { channelName, runSettingsSchema } from '#app/campaign/run-schema.ts';
import { transducerRoles } from '#app/campaign/run.ts';
import { MOST_RUNS, requireDistinctNames, testSchema } from '#app/campaign/test.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { layoutFaults } from '#app/gauges/layout.ts';
import { readOptionsSchema } from '#app/import/read-options-schema.ts';
import { pathsOf, runFilesSchema } from '#app/import/run-files.ts';
import { recordedSchema } from '#app/recordings/recorded.ts';
import { windowSchema } from '#app/signals/processing-schema.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { springSchema, type Spring } from '#app/springs/spring.ts';
import { requiredLabel } from '#app/text/fields.ts';

/** `data/paved.csv` and `data\paved.csv` both give `paved.csv`. */
export const fileNameOf = (path: string): string => path.split(/[\\/]/).at(-1)!;

const jobRunSchema = runSettingsSchema
  .extend({
    /** Left out, it is the file's name. */
    name: requiredLabel.optional(),
    /** Relative to the job file. */
    file: runFilesSchema,
    reading: readOptionsSchema.optional(),
    recorded: recordedSchema.optional(),
    /** Short for `load: { channel }`. */
    loadChannel: channelName.optional(),
    /** Short for `processing: { window }`. */
    window: windowSchema.optional(),
  })
  .refine(({ window, processing }) => !(window && processing.window), {
    path: ['window'],
    error: 'give either "window" or "processing.window"',
  })
  .refine(({ load, loadChannel }) => !(load && loadChannel), {
    path: ['loadChannel'],
    error: 'give either "loadChannel" or "load"',
  })
  .refine(({ kind, load, loadChannel }) => kind !== 'static' || load || loadChannel, {
    path: ['loadChannel'],
    error: 'a static run needs the name of its load channel',
  })
  .transform(({ name, loadChannel, window, ...run }) => ({
    name: name ?? fileNameOf(pathsOf(run)[0]!),
    ...run,
    ...(window ? { processing: { ...run.processing, window } } : {}),
    ...(loadChannel ? { load: { channel: loadChannel } } : {}),
  }));

const jobKeys = testSchema
  .omit({ id: true, createdAt: true, spring: true, material: true, specimen: true, typing: true })
  .extend({
    title: requiredLabel.optional(),
    runs: z
      .array(jobRunSchema)
      .max(MOST_RUNS, `a job holds at most ${MOST_RUNS} runs`)
      .superRefine(requireDistinctNames),
  });

const packJobSchema = jobKeys.extend({
  spring: leafPackSchema.transform(({ name, ...design }) => ({ name, type: leafPackType.type, design })).optional(),
});

/** A spring that is not a leaf pack names its type. */
const otherJobSchema = jobKeys.extend({
  spring: z.strictObject({ name: z.string().optional(), type: z.string(), design: z.unknown() }),
});

export type Job = Omit<z.output<typeof jobKeys>, 'title'> & { title: string; spring?: Spring };

const MOST_REPORTED = 8;

export function jobError(source: string, faults: readonly string[]): UserError {
  const lines = faults.slice(0, MOST_REPORTED).map((fault) => `${source}: ${fault}`);
  if (faults.length > MOST_REPORTED) lines.push(`… and ${faults.length - MOST_REPORTED} more`);
  return new UserError(lines.join('\n'));
}

/** What the job names but does not have. */
function danglingNames({ gauges, runs, referenceRun, fatigue }: Job): string[] {
  const lacksGauge = (name: string): boolean => !gauges.some((gauge) => gauge.name === name);
  const lacksRun = (name: string): boolean => !runs.some((run) => run.name === name && run.kind === 'dynamic');
  const ofRuns = runs.flatMap(({ gaugeChannels, baseline }, index) =>
    [...gaugeChannels, ...(baseline.stresses ?? [])]
      .filter(({ gauge }) => lacksGauge(gauge))
      .map(({ gauge }) => `runs[${index}]: there is no gauge ${gauge}. Correct the name, or add it to "gauges"`),
  );
  const named = [
    ...(referenceRun ? [{ place: 'referenceRun', run: referenceRun }] : []),
    ...(fatigue?.dutyCycle ?? []).map(({ run }, index) => ({ place: `fatigue.dutyCycle[${index}]`, run })),
    ...(fatigue?.drive ? [{ place: 'fatigue.drive', run: fatigue.drive.run }] : []),
  ];
  const missingRuns = named.filter(({ run }) => lacksRun(run));
  return [
    ...ofRuns,
    ...missingRuns.map(({ place, run }) => `${place}: there is no dynamic run "${run}". Correct the name`),
  ];
}

/** A test on the screen may wait for its gauges and runs, but a command has nothing to print without them. */
export function requireSomethingToAnalyse({ gauges, runs }: Job, source: string): void {
  if (runs.length === 0) throw jobError(source, ['runs: the job has none. Add a run with its "file"']);
  if (gauges.length > 0 || runs.every((run) => transducerRoles.some((role) => run[role]))) return;
  throw jobError(source, ['gauges: the job has none. Add a gauge for each channel to analyse']);
}

/** Checks all that can be checked without reading the data files. `source` names the job file in messages. */
export function parseJob(json: unknown, source: string, springId: string): Job {
  const namesType = z.object({ spring: z.object({ type: z.string() }) }).safeParse(json).success;
  const { title, spring: given, ...rest } = parseInput(namesType ? otherJobSchema : packJobSchema, json, source);
  if (!given && rest.modulus === undefined) {
    throw jobError(source, ['spring: a value is needed. Without a spring, give "modulus", such as "206 GPa"']);
  }
  const name = given?.name?.trim() || `Spring of ${fileNameOf(source)}`;
  const spring = given && parseInput(springSchema, { ...given, id: springId, name }, `${source}: spring`);
  const job = { ...rest, title: title ?? fileNameOf(source), spring };
  const pack = packOf(spring);
  if (pack && job.modulus !== undefined)
    throw jobError(source, ['modulus: the spring has its own. Remove one of them']);
  const misplaced = pack ? layoutFaults(job.gauges, pack) : [];
  const faults = [...misplaced.map(({ index, message }) => `gauges[${index}]: ${message}`), ...danglingNames(job)];
  if (job.mounting === 'shackle' && !pack?.installation?.shackle) {
    faults.push('mounting: the spring has no shackle. Add "shackle" to its "installation", or use "rollers"');
  }
  if (faults.length > 0) throw jobError(source, faults);
  return job;
}
