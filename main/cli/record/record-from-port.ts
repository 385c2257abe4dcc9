import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { countAfter } from '#app/acquisition/counted-run.ts';
import { differ, instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { listRecordings, unreadableRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { isDeletedRecording } from '#main/workspace/recording-owners.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import type { Capture } from '#main/acquisition/capture/capture.ts';
import { circumstancesOf, saveCircumstances, type Circumstances } from '#main/acquisition/runs/circumstances.ts';
import type { Connection } from '#main/acquisition/station/connection.ts';
import { durationOf, enduranceOf, instrumentOf, type RecordOptions } from './record-options.ts';
import { serialLink } from '#main/acquisition/ports/serial-link.ts';
import { SessionStore } from '#main/acquisition/session/session-store.ts';
import { Station } from '#main/acquisition/station/station.ts';
import { placeOf, planAt, requireLastRigRun, saveCountSettings } from '#main/acquisition/runs/test-history.ts';

const [REPORT_MS, LOOK_MS] = [250, 20];

type Report = (message: string) => void;

interface Job {
  workspace: Workspace;
  options: RecordOptions;
  name: string;
  instrument: Instrument;
  /** Whether the instrument reads as its profile does, so that the zeros and channels of the Acquire screen hold for it. */
  isAsProfile: boolean;
  recordingId: string;
  resume: boolean;
  before: Circumstances | undefined;
}

/** To start again from nothing would hide that the test had begun. One from before names were noted may be it too. */
function requireNoDamagedStart(workspace: Workspace, name: string): void {
  const damaged = unreadableRecordings(workspace.recordingsFolder).find(({ id }) => {
    const circumstances = circumstancesOf(workspace, id);
    return circumstances && (circumstances.name ?? name) === name && !isDeletedRecording(workspace, id);
  });
  if (!damaged) return;
  throw new UserError(
    `"${name}" cannot be resumed. ${damaged.reason} To start a new recording from cycle 0, leave out --resume.`,
    'damaged',
  );
}

/** With what has been changed in its test since. */
function circumstancesToResume(workspace: Workspace, recordingId: string): Circumstances | undefined {
  const [stored, place] = [circumstancesOf(workspace, recordingId), placeOf(workspace, recordingId)];
  if (place) requireLastRigRun(place);
  return stored && { ...stored, endurance: planAt(place, stored) };
}

function prepare(workspace: Workspace, options: RecordOptions): Job {
  const name = parseInput(requiredLabel, options.name, '--name');
  const [existing, another] = listRecordings(workspace.recordingsFolder).filter((recording) => recording.name === name);
  if (existing && isDeletedRecording(workspace, existing.id)) {
    const remedy = 'Choose another name, restore it, or remove it for good.';
    throw new UserError(`A recording named "${name}" is among the deleted items. ${remedy}`, 'conflict');
  }
  if (existing && !options.resume) {
    throw new UserError(
      `${workspace.folder} already has a recording named "${name}". Choose another name, or go on with it by --resume.`,
      'conflict',
    );
  }
  if (another)
    throw new UserError(
      `Several recordings are named "${name}". Resume the right one on the Acquire screen.`,
      'ambiguous',
    );
  if (!existing && options.resume) requireNoDamagedStart(workspace, name);
  if (existing?.state === 'recording') throw new UserError(`"${name}" is still being recorded.`, 'conflict');
  const profiles = workspace.collection('instrument_profiles', instrumentSchema).list();
  const instrument = instrumentOf(options, profiles);
  const profile = profiles.find((saved) => saved.name === options.profile);
  const isAsProfile = profile !== undefined && !differ(profile, instrument, ['settings']);
  const before = existing && circumstancesToResume(workspace, existing.id);
  return {
    workspace,
    options,
    name,
    instrument,
    isAsProfile,
    recordingId: existing?.id ?? randomUUID(),
    resume: Boolean(existing),
    before,
  };
}

/** Says when the readings stop and come back, and what to check. */
function reportChanges(connection: Connection, report: Report): NodeJS.Timeout {
  let before = connection.status();
  return setInterval(() => {
    const status = connection.status();
    if (status.state !== before.state && status.state === 'lost')
      report(`warning: the readings from ${status.port} have stopped; a gap is marked.`);
    if (status.state !== before.state && before.state === 'lost') report(`The readings from ${status.port} are back.`);
    if (status.hint && status.hint !== before.hint) report(`warning: ${status.hint}`);
    before = status;
  }, REPORT_MS);
}

/** The zeros and the plan, once the channels are known. */
function findCircumstances(job: Job, station: Station, report: Report): Circumstances {
  const { workspace, options, instrument, isAsProfile, before } = job;
  const store = new SessionStore(workspace);
  const plain = station.channels().map(({ name, unit, index }) => ({ name, unit, index, instrumentId: instrument.id }));
  const zeroed = store.withZeros(plain);
  if (!before && options.profile && !isAsProfile && zeroed.some(({ zero }) => zero !== undefined)) {
    report('warning: the settings are not those of the profile, so the zeros that were taken with it are not used.');
  }
  const present = isAsProfile ? { setup: store.setup, channels: zeroed } : { setup: {}, channels: plain };
  return { kind: 'dynamic', ...present, ...before, endurance: enduranceOf(options, before?.endurance, plain) };
}

async function start(job: Job, station: Station, isOver: () => boolean, report: Report): Promise<Capture | undefined> {
  const { workspace, options, name, instrument, recordingId, resume, before } = job;
  const duration = durationOf(options) ?? before?.duration;
  const folder = workspace.recordingFolder(recordingId);
  const header = { name, source: { kind: 'instrument', name: instrument.name, format: instrument.driver } } as const;
  // A plain recording is there from the first moment. Any other has to be checked against the channels first.
  const isPlain = !resume && !enduranceOf(options, before?.endurance);
  const early = isPlain ? await station.record({ folder, header, duration }) : undefined;
  void station.connections[0]!.started.then(() =>
    report(`${resume ? 'Resuming' : 'Recording'} "${name}" from ${instrument.port}. Ctrl+C stops it.`),
  );

  const deadline = station.clock() + (duration ?? Infinity);
  const connection = station.connections[0]!;
  const isWaiting = (): boolean => (early ? station.capture !== undefined : station.clock() < deadline) && !isOver();
  while (connection.history.lastTime === undefined && isWaiting()) await delay(LOOK_MS);
  if (station.channels().length === 0) return early;
  const circumstances = { ...findCircumstances(job, station, report), name, duration };
  const { endurance, setup, channels: zeros } = circumstances;
  const countFrom = endurance && !resume ? countAfter(undefined, setup, zeros, endurance) : undefined;
  const cycles = resume ? (openRecording(folder).info.cycles ?? 0) : 0;
  const warning =
    endurance && (await station.forecast(workspace.recordingsFolder, endurance, duration, cycles))?.warning;
  if (warning) report(`warning: ${warning}`);
  const capture =
    early ??
    (await station.record({ folder, header, duration, endurance, countFrom, resume, zeros, fromConnecting: true }));
  saveCircumstances(workspace, recordingId, circumstances);
  if (resume) saveCountSettings(workspace, recordingId, circumstances);
  return capture;
}

export interface Recorded {
  info: RecordingInfo;
  /** Why an endurance test stopped itself. */
  stopText: string | undefined;
  /** It comes with the recording that was kept. */
  failure: UserError | undefined;
}

/** Records one instrument until `stop`, the set time or a reason of the endurance test. This process does nothing else. */
export async function recordFromPort(options: RecordOptions, stop: Promise<void>, report: Report): Promise<Recorded> {
  durationOf(options);
  const workspace = new Workspace(options.workspace);
  const station = new Station();
  let reporter: NodeJS.Timeout | undefined;
  let isStopAsked = false;
  void stop.then(() => (isStopAsked = true));
  try {
    const job = prepare(workspace, options);
    const { instrument, name } = job;
    enduranceOf(options, job.before?.endurance);
    const connection = await station.connect(instrument, serialLink(instrument));
    reporter = reportChanges(connection, report);
    connection.history.keepsAll = true;
    const capture = await start(job, station, () => isStopAsked, report);
    connection.history.keepsAll = false;
    void stop.then(() => station.close());
    const { kept, failure, stopText } = (await capture?.ended) ?? {};
    if (!kept) {
      throw new UserError(
        failure ?? `No reading came from ${instrument.port}, so nothing was recorded. ${connection.diagnosis()}`,
        'device',
      );
    }
    const stopped =
      failure === undefined ? undefined : new UserError(`${failure} "${name}" is kept up to that point.`, 'storage');
    return { info: openRecording(workspace.recordingFolder(job.recordingId)).info, stopText, failure: stopped };
  } finally {
    clearInterval(reporter);
    await station.close();
    workspace.close();
  }
}
