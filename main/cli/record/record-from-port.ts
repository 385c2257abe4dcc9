// `springlab record` turns its flags into a plan, and leaves the recording to the same supervisor as the Acquire screen.
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { differ, instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { serveInThisProcess } from '#main/acquisition/process/serve-station.ts';
import type { PortChannel } from '#main/acquisition/process/station-commands.ts';
import { circumstancesOf } from '#main/acquisition/runs/circumstances.ts';
import { RunSupervisor } from '#main/acquisition/runs/run-supervisor.ts';
import { placeOf, planAt, requireLastRigRun } from '#main/acquisition/runs/test-history.ts';
import { Session } from '#main/acquisition/session/session.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { Services } from '#main/services/services.ts';
import { findResumed } from './find-resumed.ts';
import { durationOf, enduranceOf, instrumentOf, type RecordOptions } from './record-options.ts';

const [REPORT_MS, LOOK_MS] = [250, 20];

type Report = (message: string) => void;

export interface Recorded {
  info: RecordingInfo;
  /** Why an endurance test stopped itself. */
  stopText: string | undefined;
  /** It comes with the recording that was kept. */
  failure: UserError | undefined;
}

/** Says when the readings stop and come back, and what to check, until the recording is over. */
async function reportChanges({ station }: Session, report: Report, isOver: AbortSignal): Promise<void> {
  let before;
  while (!isOver.aborted) {
    const [status] = (await station.call('view', [], 0)).connections;
    if (!status) return;
    if (status.state !== before?.state && status.state === 'lost')
      report(`warning: the readings from ${status.port} have stopped; a gap is marked.`);
    if (status.state !== before?.state && before?.state === 'lost')
      report(`The readings from ${status.port} are back.`);
    if (status.hint && status.hint !== before?.hint) report(`warning: ${status.hint}`);
    before = status;
    await delay(REPORT_MS, undefined, { ref: false });
  }
}

const nothingFrom = ({ port }: Instrument, advice = ''): UserError =>
  new UserError(`No reading came from ${port}, so nothing was recorded. ${advice}`, 'device');

/** Waits for the first reading, which tells the channels. */
async function channelsOf(
  { station }: Session,
  instrument: Instrument,
  givesUp: () => boolean,
): Promise<PortChannel[]> {
  while (!(await station.call('hasReadings')) && !givesUp()) await delay(LOOK_MS);
  if (!(await station.call('hasReadings'))) {
    const advice = await station.call('hangUp', instrument.id);
    if (!(await station.call('hasReadings'))) throw nothingFrom(instrument, advice);
  }
  return station.call('channels');
}

async function record(
  services: Services,
  options: RecordOptions,
  stop: AbortSignal,
  report: Report,
): Promise<Recorded> {
  const { workspace } = services;
  const name = parseInput(requiredLabel, options.name, '--name');
  const resume = findResumed(workspace, name, Boolean(options.resume));
  const profiles = workspace.collection('instrument_profiles', instrumentSchema).list();
  const instrument = instrumentOf(options, profiles);
  const place = resume ? placeOf(workspace, resume) : undefined;
  if (place) requireLastRigRun(place);
  const before = resume ? circumstancesOf(workspace, resume) : undefined;
  const planBefore = before && planAt(place, before);
  const duration = durationOf(options) ?? before?.duration;
  // A mistyped flag is refused before the port is opened.
  enduranceOf(options, planBefore);

  const session = new Session(services);
  const supervisor = new RunSupervisor(services, session);
  services.onClose(() => supervisor.close());
  await session.connect(instrument);
  await session.station.call('holdReadings', instrument.id);
  reportChanges(session, report, stop).catch(() => undefined);
  session.station
    .call('started', instrument.id)
    .then(() => report(`${resume ? 'Resuming' : 'Recording'} "${name}" from ${instrument.port}. Ctrl+C stops it.`))
    .catch(() => undefined);
  const deadline = performance.now() + 1000 * (duration ?? Infinity);
  const channels = await channelsOf(session, instrument, () => stop.aborted || performance.now() > deadline);

  // The zeros and channels of the Acquire screen hold only for an instrument that reads as its profile does.
  const profile = profiles.find((saved) => saved.name === options.profile);
  const onScreen = { setup: session.setup, channels: session.store.withZeros(channels) };
  const isAsProfile = profile !== undefined && !differ(profile, instrument, ['settings']);
  if (!before && profile && !isAsProfile && onScreen.channels.some(({ zero }) => zero !== undefined))
    report('warning: the settings are not those of the profile, so the zeros that were taken with it are not used.');

  const endurance = enduranceOf(options, planBefore, channels);
  if (endurance) {
    const cycles = resume ? (openRecording(workspace.recordingFolder(resume)).info.cycles ?? 0) : 0;
    const outlook = await session.station.call('forecast', workspace.recordingsFolder, endurance, duration, cycles);
    if (outlook?.warning) report(`warning: ${outlook.warning}`);
  }
  await supervisor.record(
    { name, kind: 'dynamic', duration, endurance, resume },
    {
      ...(isAsProfile ? onScreen : { setup: {}, channels }),
      test: place?.test,
      source: { ...session.source, format: instrument.driver },
    },
  );
  if (!stop.aborted) await Promise.race([supervisor.outcome, once(stop, 'abort')]);
  await session.station.call('stop');
  await supervisor.close();

  const { recordingId, failure, stopText } = (await supervisor.outcome)!;
  if (!recordingId) throw failure ? new UserError(failure, 'device') : nothingFrom(instrument);
  return {
    info: openRecording(workspace.recordingFolder(recordingId)).info,
    stopText,
    failure: failure ? new UserError(`${failure} "${name}" is kept up to that point.`, 'storage') : undefined,
  };
}

/** Records one instrument until `stop`, the set time or a reason of the endurance test. */
export async function recordFromPort(options: RecordOptions, stop: Promise<void>, report: Report): Promise<Recorded> {
  durationOf(options);
  const stopping = new AbortController();
  void stop.then(() => stopping.abort());
  const services = new Services(options.workspace, { startProcess: serveInThisProcess });
  try {
    return await record(services, options, stopping.signal, report);
  } finally {
    stopping.abort();
    await services.close();
  }
}
