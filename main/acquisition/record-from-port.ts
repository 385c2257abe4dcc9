import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { presetNamed } from '#app/acquisition/presets.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { messageOf, UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { requiredLabel } from '#app/text/fields.ts';
import { positive } from '#app/units/quantity.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import type { Connection } from './connection.ts';
import { serialLink } from './serial-link.ts';
import { Station } from './station.ts';

/** As typed on the command line. */
export interface RecordOptions {
  workspace: string;
  name: string;
  port?: string;
  driver?: string;
  profile?: string;
  baud?: string;
  parity?: string;
  settings?: string;
  seconds?: string;
}

const REPORT_MS = 250;

function parseSettings(json = '{}'): Record<string, unknown> {
  let settings: unknown;
  try {
    settings = JSON.parse(json);
  } catch (error) {
    throw new UserError(`--settings is not JSON: ${messageOf(error)}`);
  }
  return parseInput(z.record(z.string(), z.unknown()), settings, '--settings');
}

function startingPoint(
  { driver, profile, port }: RecordOptions,
  saved: readonly Instrument[],
): z.input<typeof instrumentSchema> {
  if (driver !== undefined && profile === undefined) {
    if (port === undefined) throw new UserError('Name the serial port with --port, such as /dev/ttyUSB0 or COM3.');
    const { name, label, ...preset } = presetNamed(driver);
    return { ...preset, id: name, name: label, port };
  }
  if (driver !== undefined || profile === undefined)
    throw new UserError('Give either --driver or --profile. For plain text, use --driver lines.');
  const found = saved.find(({ name }) => name === profile);
  if (found) return found;
  throw new UserError(
    `There is no instrument "${profile}". Saved: ${saved.map(({ name }) => name).join(', ') || 'none'}.`,
  );
}

function instrumentOf(options: RecordOptions, saved: readonly Instrument[]): Instrument {
  const start = startingPoint(options, saved);
  const { port = start.port, parity = start.line.parity, baud = String(start.line.baud) } = options;
  if (!/^\d+$/.test(baud)) throw new UserError(`--baud ${baud}: give a whole number, such as 9600.`);
  const line = { ...start.line, parity, baud: Number(baud) };
  return parseInput(instrumentSchema, {
    ...start,
    port,
    line,
    settings: { ...start.settings, ...parseSettings(options.settings) },
  });
}

function prepare(options: RecordOptions): { instrument: Instrument; folder: string; name: string } {
  const name = parseInput(requiredLabel, options.name, '--name');
  const workspace = new Workspace(options.workspace);
  try {
    if (listRecordings(workspace.recordingsFolder).some((recording) => recording.name === name)) {
      throw new UserError(
        `${workspace.folder} already has a recording named "${name}". Choose another name.`,
        'conflict',
      );
    }
    const instrument = instrumentOf(options, workspace.collection('instrument_profiles', instrumentSchema).list());
    return { instrument, name, folder: workspace.recordingFolder(randomUUID()) };
  } finally {
    workspace.close();
  }
}

/** Says when the readings stop and come back, and what to check. */
function reportChanges(connection: Connection, report: (message: string) => void): NodeJS.Timeout {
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

/** Records one instrument until `stop` or the set time. A `failure` comes with the recording that was kept. */
export async function recordFromPort(
  options: RecordOptions,
  stop: Promise<void>,
  report: (message: string) => void,
): Promise<{ info: RecordingInfo; failure: UserError | undefined }> {
  const { seconds } = options;
  const duration = parseInput(
    positive('time').optional(),
    seconds && (Number.isNaN(Number(seconds)) ? seconds : Number(seconds)),
    '--seconds',
  );
  const { instrument, folder, name } = prepare(options);
  const station = new Station();
  const connection = await station.connect(instrument, serialLink(instrument));
  const reporter = reportChanges(connection, report);
  try {
    const source = { kind: 'instrument', name: instrument.name, format: instrument.driver } as const;
    const capture = station.record({ folder, header: { name, source }, duration });
    void connection.started.then(() => report(`Recording "${name}" from ${instrument.port}. Ctrl+C stops it.`));
    void stop.then(() => station.close());
    const { kept, failure } = await capture.ended;
    if (!kept)
      throw new UserError(
        failure ?? `No reading came from ${instrument.port}, so nothing was recorded. ${connection.diagnosis()}`,
        'device',
      );
    const stopped =
      failure === undefined ? undefined : new UserError(`${failure} "${name}" is kept up to that point.`, 'storage');
    return { info: openRecording(folder).info, failure: stopped };
  } finally {
    clearInterval(reporter);
    await station.close();
  }
}
