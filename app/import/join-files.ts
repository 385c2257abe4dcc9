import { greatest, max, min } from 'd3-array';
import { transducerRoles, type RunKind, type RunSettings } from '#app/campaign/run.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { distinctNames } from './distinct-names.ts';
import type { Envelope } from './envelope.ts';
import type { ChannelSummary, FileSummary, JoinedFile } from './file-summary.ts';
import { delayed } from './starts.ts';

// Several files make one run side by side: each adds its channels.

/** Two passes had the same loads if they differ by no more than this share of the largest. */
const PASSES_AGREE_WITHIN = 0.02;
const DURATIONS_AGREE_WITHIN = 0.01;

export interface ReadFile {
  name: string;
  summary: FileSummary;
  envelopes: readonly Envelope[];
}

interface Trace {
  channel: ChannelSummary;
  envelope: Envelope;
}

const lengthOf = ({ samples, missing }: ChannelSummary): number => samples + missing;

function agree(first: Trace, copy: Trace): boolean {
  if (first.channel.unit !== copy.channel.unit || lengthOf(first.channel) !== lengthOf(copy.channel)) return false;
  const tolerance = PASSES_AGREE_WITHIN * Math.max(-(first.channel.min ?? 0), first.channel.max ?? 0);
  return (['least', 'most'] as const).every((side) =>
    first.envelope[side].every((value, at) => {
      const other = copy.envelope[side][at]!;
      return value === other || Math.abs(value - other) <= tolerance;
    }),
  );
}

function durationWarning(files: readonly ReadFile[]): string[] {
  const timed = files.flatMap(({ name, summary }) => {
    const channel = summary.channels.find(({ sampleRate }) => sampleRate);
    return channel ? { name, seconds: lengthOf(channel) / channel.sampleRate!, step: 1 / channel.sampleRate! } : [];
  });
  const sorted = timed.toSorted((a, b) => a.seconds - b.seconds);
  const [shortest, longest] = [sorted[0], sorted.at(-1)];
  if (!shortest || !longest) return [];
  const tolerance = Math.max(DURATIONS_AGREE_WITHIN * longest.seconds, shortest.step, longest.step);
  if (longest.seconds - shortest.seconds <= tolerance) return [];
  const [short, long] = [shortest, longest].map(({ name, seconds }) => `${name} lasts ${formatPlain(seconds)} s`);
  return [`${short}, but ${long}. Check that the files are of the same run.`];
}

/**
 * Seconds from the run's start to each file's. Files of one format whose dates overlap were recorded together, and keep
 * their places. Any other, such as a later pass, starts at zero.
 */
function delaysOf(files: readonly ReadFile[]): number[] {
  const periods = files.map(({ summary: { format, channels, startedAt = NaN } }) => {
    const seconds = max(channels, (channel) => (channel.start ?? 0) + lengthOf(channel) / (channel.sampleRate ?? NaN));
    return { format, start: startedAt, end: startedAt + (seconds ?? NaN) };
  });
  const longest = greatest(periods, ({ start, end }) => end - start);
  const together = periods.filter(
    ({ format, start, end }) => format === longest?.format && start < longest.end && end > longest.start,
  );
  const earliest = min(together, ({ start }) => start)!;
  return periods.map((period) => (together.includes(period) ? period.start - earliest : 0));
}

function repeatWarning({ name, repeats }: JoinedFile): string[] {
  const differing = repeats.filter(({ agrees }) => !agrees);
  if (differing.length === 0) return [];
  const [names, copies] = [differing.map((repeat) => repeat.name), differing.map(({ copy }) => copy)];
  return [`${name} has other readings of ${listedInQuotes(names)}. They are kept as ${listedInQuotes(copies)}.`];
}

/** The files as one. A channel that an earlier file has too is named with its file's number: `Load (file 2)`. */
export function joinFiles(read: readonly ReadFile[]): FileSummary {
  const traces = new Map<string, Trace>();
  const delays = delaysOf(read);
  const files = read.map(({ name: fileName, summary, envelopes }, fileIndex): JoinedFile => {
    const repeats: JoinedFile['repeats'] = [];
    const channels = distinctNames(summary.channels).map((name, index) => {
      let own = name;
      while (traces.has(own)) own += ` (file ${fileIndex + 1})`;
      const channel = delayed({ ...summary.channels[index]!, name: own }, delays[fileIndex]!);
      const trace = { channel, envelope: envelopes[index]! };
      if (own !== name) repeats.push({ name, copy: own, agrees: agree(traces.get(name)!, trace) });
      traces.set(own, trace);
      return own;
    });
    return { name: fileName, channels, repeats, length: Math.max(...summary.channels.map(lengthOf)) };
  });
  const distinct = (part: 'format' | 'formatLabel'): string =>
    [...new Set(read.map(({ summary }) => summary[part]))].join(', ');
  const ofFiles = read.flatMap(({ name, summary }) => summary.warnings.map((warning) => `${name}: ${warning}`));
  return {
    format: distinct('format'),
    formatLabel: distinct('formatLabel'),
    channels: [...traces.values()].map(({ channel }) => channel),
    warnings: [...files.flatMap(repeatWarning), ...durationWarning(read), ...ofFiles],
    skippedRows: [],
    ignoredColumns: [...new Set(read.flatMap(({ summary }) => summary.ignoredColumns))],
    readAs: { channelsIn: read[0]!.summary.readAs.channelsIn },
    files,
  };
}

/** What a run reads of its files. */
export interface RunUse {
  kind: RunKind;
  channels: readonly string[];
  transducers: readonly string[];
}

export function useOf(
  run: Pick<RunSettings, 'kind' | (typeof transducerRoles)[number]>,
  channels: readonly string[],
): RunUse {
  const transducers = transducerRoles.flatMap((role) => run[role]?.channel ?? []);
  return { kind: run.kind, channels: [...channels, ...transducers], transducers };
}

/** Whether each sample is set against the load of the same instant. */
const PAIRS_SAMPLES: Record<RunKind, boolean> = {
  static: true,
  sine: true,
  dynamic: false,
  rest: false,
  'ring-down': false,
};

/** Why these files would give wrong figures as one run. */
export function joinFaults(files: readonly JoinedFile[], { kind, channels, transducers }: RunUse): string[] {
  const [first, ...later] = files;
  return later.flatMap(({ name, channels: own, repeats, length }) => {
    const apart = 'Import it as a run of its own.';
    if (repeats.length === own.length && !own.some((channel) => channels.includes(channel))) {
      return `${name} has the channels of an earlier file over again, and none of it is used. Say which gauge "${own.at(-1)}" is, or import it as a run of its own.`;
    }
    if (kind === 'static' && length !== first!.length) {
      return `${name} has ${length} load steps, and ${first!.name} has ${first!.length}. ${apart}`;
    }
    const unlike = repeats.find(
      (repeat) => !repeat.agrees && [repeat.name, repeat.copy].some((one) => transducers.includes(one)),
    );
    const limit = `${100 * PASSES_AGREE_WITHIN} %`;
    return unlike && PAIRS_SAMPLES[kind]
      ? `"${unlike.name}" in ${name} differs from the earlier pass by more than ${limit}. ${apart}`
      : [];
  });
}
