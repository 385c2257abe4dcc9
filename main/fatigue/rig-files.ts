import type { AnalysedSignal } from '#app/analysis/analysed-signal.ts';
import { openDriveSignal } from '#app/analysis/durability/signals.ts';
import { statisticsOf } from '#app/analysis/steps/measure-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import { keptAtGate } from '#app/fatigue/rig-test/peak-valley.ts';
import { drivePointRate, type RigDrive } from '#app/fatigue/rig-test/rig-drive.ts';
import { passWave, type RigProgramme, SAMPLES_PER_CYCLE } from '#app/fatigue/rig-test/rig-programme.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { scaled } from '#app/recordings/samples.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { ExportChannel } from '#main/signals/export/export-channel.ts';
import { type FileTarget, inShownUnit, writeChannels } from '#main/signals/export/write-channels.ts';

const LONGEST_PASS = 100_000_000;

/** One pass: the rig's load and displacement from the free state, and the total stress as the matched gauge reads it. */
export async function writeProgramme(
  { programme, sign, ...target }: FileTarget & { programme: RigProgramme; sign: number },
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
    inShownUnit({ name, kind }, samples, { sampleRate: SAMPLES_PER_CYCLE * programme.frequency }, target.units);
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

interface DriveTask extends FileTarget {
  folder: string;
  signals: AnalysedSignal[];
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
    inShownUnit(signal, kept.of(samples), { sampleRate: rate }, target.units),
  );
  return writeChannels(target, channels, progress);
}
