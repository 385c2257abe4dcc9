import { writeFile } from 'node:fs/promises';
import { type DriveSignal, openDriveSignal } from '#app/analysis/durability/signals.ts';
import { statisticsOf } from '#app/analysis/steps/measure-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import { keptAtGate } from '#app/fatigue/peak-valley.ts';
import { drivePointRate, type RigDrive } from '#app/fatigue/rig-drive.ts';
import { passWave, type RigProgramme, SAMPLES_PER_CYCLE } from '#app/fatigue/rig-programme.ts';
import type { ExportFormat } from '#app/recordings/export-settings.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { scaled } from '#app/recordings/samples.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Kind, UnitSystem } from '#app/units/kinds.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { ExportChannel } from '#main/signals/export/export-channel.ts';
import { exporters } from '#main/signals/export/export-recording.ts';

export interface RigFileTarget {
  path: string;
  format: ExportFormat;
  units: UnitSystem;
}

const LONGEST_PASS = 100_000_000;

function channelOf(name: string, unit: string, samples: Samples, sampleRate: number): ExportChannel {
  const { min = null, max = null, mean = null, missing = samples.length } = statisticsOf(samples) ?? {};
  return { name, unit, samples, sampleRate, times: undefined, length: samples.length, min, max, mean, missing };
}

function inShownUnit(
  name: string,
  kind: Kind,
  samples: Samples,
  sampleRate: number,
  system: UnitSystem,
): ExportChannel {
  const units = new DisplayUnits(system);
  return channelOf(name, units.label(kind), scaled(samples, units.fromSi(1, kind)), sampleRate);
}

async function writeChannels(
  { path, format }: RigFileTarget,
  channels: readonly ExportChannel[],
  progress: Progress,
): Promise<string[]> {
  const warnings: string[] = [];
  await writeFile(path, exporters[format](channels, { warn: (warning) => void warnings.push(warning), progress }));
  return warnings;
}

/** One pass: the rig's load and displacement from the free state, and the total stress as the matched gauge reads it. */
export async function writeProgramme(
  { programme, sign, ...target }: RigFileTarget & { programme: RigProgramme; sign: number },
  progress: Progress,
): Promise<string[]> {
  const { blockCycles, blockPreloads, blockStrokes, rate, passes } = programme;
  const stress = passWave(blockCycles, programme.blockMeans, programme.blockAmplitudes);
  if (stress.length > LONGEST_PASS) {
    throw new UserError(
      `One pass would take over ${formatPlain(LONGEST_PASS)} samples. Use more passes, or export the table of blocks.`,
      'limit',
    );
  }
  const channel = (name: string, kind: Kind, samples: Samples): ExportChannel =>
    inShownUnit(name, kind, samples, SAMPLES_PER_CYCLE * programme.frequency, target.units);
  const load =
    rate &&
    passWave(
      blockCycles,
      blockPreloads!,
      blockStrokes!.map((stroke) => stroke * rate),
    );
  const ofRig = load ? [channel('Load', 'force', load), channel('Displacement', 'length', scaled(load, 1 / rate))] : [];
  const warnings = await writeChannels(
    target,
    [...ofRig, channel(programme.gauge, 'stress', scaled(stress, sign))],
    progress,
  );
  return [...(passes > 1 ? [`The file holds one pass. Play it ${passes} times.`] : []), ...warnings];
}

interface DriveTask extends RigFileTarget {
  folder: string;
  signals: DriveSignal[];
  drive: Pick<RigDrive, 'gate' | 'frequency'>;
}

export function writeDrive({ folder, signals, drive, ...target }: DriveTask, progress: Progress): Promise<string[]> {
  const opened = openRecording(folder);
  const whole = signals.map((signal) => {
    const samples = openDriveSignal(signal, { recording: () => opened });
    const { min, max } = statisticsOf(samples)!;
    return { signal, samples, span: max - min };
  });
  const kept = keptAtGate(whole, drive.gate);
  const rate = drivePointRate(drive);
  const channels = whole.map(({ signal, samples }) =>
    'kind' in signal
      ? inShownUnit(signal.name, signal.kind, kept.of(samples), rate, target.units)
      : channelOf(signal.name, signal.unit, kept.of(samples), rate),
  );
  return writeChannels(target, channels, progress);
}
