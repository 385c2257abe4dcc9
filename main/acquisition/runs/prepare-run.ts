import { randomUUID } from 'node:crypto';
import { acquiredRun, runName } from '#app/acquisition/acquired-run.ts';
import type { CapturePlan } from '#app/acquisition/capture-plan.ts';
import type { CountSoFar } from '#app/acquisition/live-view.ts';
import type { Endurance } from '#app/analysis/result.ts';
import { unusedRunName } from '#app/campaign/edit-runs.ts';
import { withPlannedSetUp } from '#app/campaign/repeat-test.ts';
import { runSettingsSchema } from '#app/campaign/run-schema.ts';
import type { Test } from '#app/campaign/test.ts';
import { resumedWatch } from '#main/acquisition/tracks/resume.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import type { CaptureOptions } from '#main/acquisition/capture/capture.ts';
import { type Circumstances, circumstancesOf } from './circumstances.ts';
import type { Session, Standing } from '#main/acquisition/session/session.ts';
import { type Place, placeOf, startOfCount } from './test-history.ts';

type Context = Pick<ServiceContext, 'workspace' | 'call'>;

export interface Prepared {
  recordingId: string;
  options: CaptureOptions;
  circumstances: Circumstances;
  history: Endurance | undefined;
}

/** All that a recording of these channels would start with. It changes nothing. */
export async function prepareRun(
  context: Context,
  { test, setup, source, channels }: Standing,
  plan: CapturePlan,
): Promise<Prepared> {
  const { kind, duration, trigger, endurance, resume } = plan;
  const { workspace } = context;
  const present = { kind, setup, channels };
  const recordingId = resume ?? randomUUID();
  const folder = workspace.recordingFolder(recordingId);
  const name = resume ? readManifest(folder).name : unusedRunName(test?.runs ?? [], runName(plan.name, source));
  // A run has one zero for each channel, so one that goes on keeps those that it began with.
  const stood = { ...(circumstancesOf(workspace, recordingId) ?? present), name, duration, endurance };
  const placeOfNew = (test: Test): Place => {
    const run = acquiredRun(test, setup, { ...stood, generated: source.kind === 'generated' });
    return { test, run: withPlannedSetUp(test, runSettingsSchema.parse(run)) };
  };
  const place = endurance && (resume ? placeOf(workspace, recordingId) : test && placeOfNew(test));
  const start = endurance && (await startOfCount(context, place, { ...stood, endurance }, Boolean(resume)));
  const options = {
    folder,
    header: { name, source },
    duration,
    trigger,
    endurance: start?.endurance,
    countFrom: start?.countFrom,
    zeros: stood.channels,
    resume: Boolean(resume),
  };
  return { recordingId, options, circumstances: { ...stood, endurance: start?.endurance }, history: start?.history };
}

/** What a recording that starts now would go on from. */
export async function countSoFar(context: Context, session: Session, plan: CapturePlan): Promise<CountSoFar> {
  const channels = session.connected.size > 0 ? await session.station.call('channels') : [];
  const { options, history, circumstances } = await prepareRun(context, session.standing(channels), plan);
  const { folder, endurance, countFrom } = options;
  const own = endurance && !countFrom ? resumedWatch(folder, endurance, circumstances.channels) : undefined;
  return {
    cycles: (countFrom ?? own?.note)?.cycles ?? 0,
    isInCycle: Boolean(countFrom?.state?.count.phase?.isRising ?? own?.isInCycle),
    failedAt: history?.failure?.cycle,
    rateDrop: history?.rateDrop,
  };
}
