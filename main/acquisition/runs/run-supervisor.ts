import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { acquiredRun } from '#app/acquisition/acquired-run.ts';
import type { CapturePlan } from '#app/acquisition/capture-plan.ts';
import type { CaptureOutcome } from '#app/acquisition/live-view.ts';
import { withoutRun } from '#app/campaign/edit-runs.ts';
import type { Run } from '#app/campaign/run.ts';
import { toFailure } from '#main/base/failure.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { CaptureEnd } from '#main/acquisition/capture/capture.ts';
import { circumstancesOf, saveCircumstances } from './circumstances.ts';
import { type Prepared, prepareRun } from './prepare-run.ts';
import type { Session, Standing } from '#main/acquisition/session/session.ts';
import { saveCountSettings } from './test-history.ts';

/** A process that dies more often than this within a minute is left dead. */
const MOST_DEATHS = 3;
/** How long instruments have to send readings again after a death. */
const [PATIENCE_MS, LOOK_MS] = [30_000, 100];

interface UnderWay extends Omit<Prepared, 'history'> {
  testId: string | undefined;
  /** When it was on the disk, in milliseconds since 1970. */
  startedAt?: number;
  joining?: Promise<{ run?: Run; failure?: string }> | undefined;
  isStopAsked?: boolean;
  endActivity(): void;
  joined: PromiseWithResolvers<unknown>;
  ended: PromiseWithResolvers<CaptureOutcome>;
}

export async function addToTest(context: ServiceContext, recordingId: string, testId: string): Promise<Run> {
  const { workspace } = context;
  const { info } = openRecording(workspace.recordingFolder(recordingId));
  const {
    kind = 'dynamic',
    setup = {},
    channels = info.channels,
    endurance,
  } = circumstancesOf(workspace, recordingId) ?? {};
  const generated = info.source.kind === 'generated';
  const run = acquiredRun(testsOf(workspace).get(testId), setup, {
    name: info.name,
    kind,
    channels,
    generated,
    endurance,
  });
  return context.call('tests.addRun', { testId, run: { ...run, recordingId } });
}

/** Has the acquisition process make a recording, joins it to its test, and sees it through the death of that process. */
export class RunSupervisor {
  private readonly context: ServiceContext;
  private readonly session: Session;
  private underWay: UnderWay | undefined;
  private ending: Promise<CaptureOutcome> | undefined;
  private recovering: Promise<void> | undefined;
  private deaths: number[] = [];
  private isClosing = false;

  constructor(context: ServiceContext, session: Session) {
    this.context = context;
    this.session = session;
    session.station.onEvent = (event) => (event.name === 'started' ? this.started() : void this.end(event.end));
    session.station.onDeath = (message) => {
      const before = this.recovering;
      this.recovering = Promise.resolve(before).then(() => this.recover(message));
    };
  }

  /** `given`: in place of the test, set-up and zeros of the Acquire screen. */
  async record(plan: CapturePlan, given?: Standing): Promise<void> {
    const { session, context } = this;
    session.requireIdle('start another');
    session.isRecording = true;
    try {
      const standing = given ?? session.standing(await session.station.call('allChannels'));
      const { recordingId, options, circumstances } = await prepareRun(context, standing, plan);
      if (!options.resume) saveCircumstances(context.workspace, recordingId, circumstances);
      const testId = standing.test?.id;
      const endActivity = context.beginActivity(`Recording "${options.header.name}"`, testId);
      this.underWay = {
        recordingId,
        options,
        circumstances,
        testId,
        endActivity,
        joined: Promise.withResolvers(),
        ended: Promise.withResolvers(),
      };
      const { joined, ended } = this.underWay;
      [session.outcome, session.zerosOfRun] = [undefined, options.zeros];
      await session.station.call('record', options);
      this.ending = ended.promise;
      if (!options.trigger) await Promise.race([joined.promise, ended.promise]);
    } catch (error) {
      this.underWay?.endActivity();
      [this.underWay, session.isRecording] = [undefined, false];
      throw error;
    }
  }

  /** How the latest recording ends. */
  get outcome(): Promise<CaptureOutcome> | undefined {
    return this.ending;
  }

  async stop(): Promise<CaptureOutcome | undefined> {
    const { underWay } = this;
    if (!underWay) return this.ending;
    underWay.isStopAsked = true;
    await this.recovering;
    // If the process dies meanwhile, its recovery ends the recording.
    await this.session.station.call('stop').catch(() => undefined);
    return this.ending;
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.session.station.close();
    await this.recovering;
    await this.abandon('SpringLab was closed before the recording could be completed.');
    await this.ending;
  }

  private started(): void {
    const { underWay, context } = this;
    if (!underWay) return;
    underWay.startedAt ??= Date.now();
    const { testId, recordingId, circumstances, options } = underWay;
    underWay.joining ??= (async () => {
      // Only now, so that a resumption which is refused leaves the stored plan as it was.
      if (options.resume) saveCircumstances(context.workspace, recordingId, circumstances);
      if (testId === undefined) return {};
      const run = testsOf(context.workspace)
        .get(testId)
        .runs.find((each) => each.recordingId === recordingId);
      if (run) saveCountSettings(context.workspace, recordingId, circumstances);
      return { run: run ?? (await addToTest(context, recordingId, testId)) };
    })().catch((error: unknown) => ({ failure: `It could not be added to the test. ${toFailure(error).message}` }));
    underWay.joined.resolve(underWay.joining);
  }

  private async end({
    kept,
    failure,
    ...stop
  }: Pick<CaptureEnd, 'kept' | 'failure'> & Partial<CaptureEnd>): Promise<void> {
    const { underWay, context, session } = this;
    if (!underWay) return;
    if (kept) this.started();
    this.underWay = undefined;
    const { recordingId, testId, options } = underWay;
    const { run, failure: joinFailure } = (await underWay.joining) ?? {};
    if (run && !kept) this.removeEmptyRun(testId!, run.id);
    session.isRecording = false;
    underWay.endActivity();
    const outcome = {
      ...stop,
      name: options.header.name,
      recordingId: kept ? recordingId : undefined,
      testId: kept && run ? testId : undefined,
      failure: failure ?? joinFailure,
    };
    context.workspace.changed('tests');
    context.emit('acquisition.ended', (session.outcome = outcome));
    underWay.ended.resolve(outcome);
  }

  /** Ends a recording whose process is gone. It stays on the disk as interrupted. */
  private abandon(failure: string): Promise<void> {
    return this.end({
      kept: this.underWay?.startedAt !== undefined || Boolean(this.underWay?.options.resume),
      failure,
    });
  }

  private removeEmptyRun(testId: string, runId: string): void {
    try {
      const tests = testsOf(this.context.workspace);
      tests.put(withoutRun(tests.get(testId), runId));
    } catch {
      // The test is gone or the disk is full. A run that stays says for itself that it has no recording.
    }
  }

  private async recover(death: string): Promise<void> {
    const { session, context } = this;
    if (session.connected.size === 0 && !this.underWay) return;
    this.deaths = [...this.deaths.filter((time) => Date.now() - time < 60_000), Date.now()];
    let sequel: string;
    try {
      if (this.deaths.length > MOST_DEATHS) {
        session.forgetConnections();
        sequel = 'It keeps ending, so it is not started again until you connect an instrument.';
        await this.abandon(`${death} ${sequel}`);
      } else {
        await session.reconnect();
        sequel = `It was started again${(await this.goOn(death)) ? ', and the recording goes on after a gap' : ''}.`;
      }
    } catch (error) {
      sequel = toFailure(error).message;
      await this.abandon(`${death} ${sequel}`);
    }
    if (!this.isClosing) context.emit('acquisition.restarted', { message: `${death} ${sequel}` });
  }

  /** Returns whether a recording goes on. */
  private async goOn(death: string): Promise<boolean> {
    const { underWay } = this;
    const { station } = this.session;
    if (!underWay) return false;
    const hasReadings = (): Promise<boolean> => station.call('allChannels').then(Boolean, () => false);
    const deadline = Date.now() + PATIENCE_MS;
    while (!underWay.isStopAsked && !this.isClosing && Date.now() < deadline && !(await hasReadings()))
      await delay(LOOK_MS);
    const { options, startedAt } = underWay;
    const duration =
      options.duration && startedAt ? options.duration - (Date.now() - startedAt) / 1000 : options.duration;
    if (underWay.isStopAsked || (duration ?? 1) <= 0) {
      await this.abandon(death);
      return false;
    }
    const resume = startedAt !== undefined || existsSync(options.folder);
    // Once it has started, the recording has the latest count itself.
    const countFrom = startedAt === undefined ? options.countFrom : undefined;
    await station.call('record', resume ? { ...options, duration, trigger: undefined, resume, countFrom } : options);
    return true;
  }
}
