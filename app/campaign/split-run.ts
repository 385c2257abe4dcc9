import { greatest } from 'd3-array';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Processing } from '#app/signals/processing.ts';
import type { Period } from '#app/signals/time-base.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { unusedRunName, withoutRun } from './edit-runs.ts';
import type { Run, Traces } from './run.ts';
import type { Test } from './test.ts';

export interface RunPart {
  id: string;
  name: string;
  window: Processing['window'];
}

/** Traces of a part go with the run that has the middle of that part. */
function showsTimeOf({ start = 0, end = Infinity }: NonNullable<RunPart['window']>, { window }: Traces): boolean {
  const middle = window && ((window.start ?? 0) + (window.end ?? Infinity)) / 2;
  return middle !== undefined && start <= middle && middle <= end;
}

/**
 * Another part of a run's recording, with the same set-up. What was measured over the whole does not hold for a part:
 * its distance, the cycles before it, and a drift, whose slope a short part would get wrong.
 */
export function partOfRun(source: Run, { id, name, window }: RunPart): Run {
  const { distance, cyclesBefore, traces, notes, ...setUp } = source;
  const { drift, cuts = [], ...processing } = source.processing;
  const within = cuts.filter(({ start, end }) => end >= (window?.start ?? 0) && start <= (window?.end ?? Infinity));
  return {
    ...setUp,
    id,
    name,
    traces: traces?.filter((each) => showsTimeOf(window ?? {}, each)),
    processing: { ...processing, window, cuts: within.length > 0 ? within : undefined },
  };
}

/** The seconds that two windows have in common, or else minus the seconds between them. */
function sharedTime(one: RunPart['window'], other: RunPart['window']): number {
  return Math.min(one?.end ?? Infinity, other?.end ?? Infinity) - Math.max(one?.start ?? 0, other?.start ?? 0);
}

/** Traces go to every part whose time they show, or else to the nearest, so that none is lost. */
function heirsOf({ window }: Traces, parts: readonly RunPart[]): (RunPart | undefined)[] {
  const shown = parts.filter((part) => sharedTime(part.window, window) > 0);
  return shown.length > 0 ? shown : [greatest(parts, (part) => sharedTime(part.window, window))];
}

/** The parts take the place of the run. Its share of the duty cycle goes with it, since none of them stands for all of it. */
export function withRunSplit(test: Test, source: Run, parts: readonly RunPart[]): Test {
  const rest = withoutRun(test, source.id);
  const made = parts.map((part, index) => ({
    ...partOfRun(source, part),
    notes: source.notes,
    traces: source.traces?.filter((each) => heirsOf(each, parts).includes(part)),
    ...(index === 0 && { cyclesBefore: source.cyclesBefore }),
  }));
  const dutyCycle = test.fatigue?.dutyCycle?.filter(({ run }) => run !== source.name);
  return {
    ...rest,
    runs: rest.runs.toSpliced(
      test.runs.findIndex(({ id }) => id === source.id),
      0,
      ...made,
    ),
    fatigue: test.fatigue && { ...test.fatigue, dutyCycle: dutyCycle?.length ? dutyCycle : undefined },
  };
}

/** By cell, such as `2.end`: times that the recording does not have, or that are in two parts. */
export function partErrors(parts: readonly RunPart[], lastSampleAt = Infinity): FieldErrors {
  const errors: Record<string, string> = {};
  const beyond = `the recording ends at ${formatPlain(lastSampleAt)} s`;
  parts.forEach(({ window }, row) => {
    const { start = 0, end = 0 } = window ?? {};
    const other = parts.slice(0, row).find((above) => sharedTime(above.window, window) > 0);
    if (other) errors[`${row}.${start < (other.window?.start ?? 0) ? 'end' : 'start'}`] = `overlaps "${other.name}"`;
    if (start >= lastSampleAt) errors[`${row}.start`] = beyond;
    // The last sample of 300 s is a little before that time.
    if (end > Math.ceil(lastSampleAt)) errors[`${row}.end`] = beyond;
  });
  return errors;
}

const MOVED = 'It is a run of its own';

/** A new run of some time. The source gives that time up, so that it is not counted twice, and with it a typed distance. */
export function withPartAsRun(test: Test, source: Run, id: string, window: Period): Test {
  const { start = 0, end = Infinity } = source.processing.window ?? {};
  if (window.start <= start && window.end >= end)
    throw new UserError('That is all of this run. Zoom in on a part of it.');
  const cuts = source.processing.cuts ?? [];
  const kept = { ...source, processing: { ...source.processing, cuts: cuts.filter(({ reason }) => reason !== MOVED) } };
  const part = partOfRun(kept, {
    id,
    name: unusedRunName(test.runs, `${source.name}, from ${window.start} s`),
    window,
  });
  const isWithin = window.start < end && window.end > start;
  const left = {
    ...source,
    distance: undefined,
    traces: source.traces?.filter((each) => !showsTimeOf(window, each)),
    processing: { ...source.processing, cuts: [...cuts, { ...window, reason: MOVED }] },
  };
  return { ...test, runs: [...test.runs.map((run) => (run.id === source.id && isWithin ? left : run)), part] };
}
