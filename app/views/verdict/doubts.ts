import { greatest, sort } from 'd3-array';
import { sizeOf } from '#app/analysis/gauge-figures.ts';
import type { MeasuredGauge, RunAnalysis } from '#app/analysis/result.ts';
import type { Acceptance } from '#app/campaign/acceptance.ts';
import type { Test } from '#app/campaign/test.ts';
import { type Gauge, onOneSide } from '#app/gauges/gauge.ts';
import type { Span } from '#app/presentation/plot.ts';
import { listed, listedInQuotes, sentence } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { limits } from '#app/verdict/limits.ts';
import type { Doubt, JudgedTest, Sighting, Verdict } from '#app/verdict/result.ts';
import { countText } from '#app/views/fatigue/endurance.ts';
import { checkWords } from './checks.ts';
import type { SettingsPlace, Wordings, Words } from './wording.ts';
import { wordsOfAgreement } from './words-of-agreement.ts';
import { wordsOfReadings } from './words-of-readings.ts';
import { wordsOfRig } from './words-of-rig.ts';
import { wordsOfUnseen } from './words-of-unseen.ts';

const wordings: Wordings = { ...wordsOfReadings, ...wordsOfAgreement, ...wordsOfUnseen, ...wordsOfRig };

/** Of one place in which a doubt shows, without the name of its run. */
export function wordsOf({ code }: Doubt, { facts, gauge }: Sighting, units: DisplayUnits): Words {
  const wording = wordings[code] as (facts: unknown, gauge: string, units: DisplayUnits) => Words;
  return wording(facts, `gauge ${gauge}`, units);
}

/** The worst place in full, and the others by name. */
function describeSeen(doubt: Doubt, units: DisplayUnits): string {
  const [worst, ...others] = doubt.sightings as [Sighting, ...Sighting[]];
  const besides = (key: 'run' | 'gauge'): string[] => [
    ...new Set(others.flatMap((other) => (other[key] === worst[key] ? [] : (other[key] ?? [])))),
  ];
  const [runs, gauges] = [besides('run'), besides('gauge')];
  const places = [
    ...(gauges.length > 0 ? [`for gauge ${listed(gauges)}`] : []),
    ...(runs.length > 0 ? [`in ${runs.length > 1 ? 'runs' : 'run'} ${listedInQuotes(runs)}`] : []),
  ];
  const { seen } = wordsOf(doubt, worst, units);
  const first = worst.run === null ? sentence(seen) : `In run "${worst.run}", ${seen}`;
  return `${first}.${places.length > 0 ? ` The same holds ${places.join(', and ')}.` : ''}`;
}

/** How far a doubt could move the figures. */
function describeReach({ reach }: Doubt, units: DisplayUnits): string {
  const figures = reach.map(({ name, value }) => ({ name: checkWords(name), value, kind: limits[name].kind }));
  const unknown = new Set(figures.filter(({ value }) => value === null).map(({ name }) => name));
  const known = figures.flatMap(({ name, value, kind }) =>
    value === null || unknown.has(name)
      ? []
      : `The ${name} could be ${kind === 'cycles' && Number.isInteger(value) ? countText(value) : units.format(units.rounded(value, kind), kind, 3)}.`,
  );
  return [
    ...new Set(known),
    ...(unknown.size > 0 ? [`This leaves the ${[...unknown].join(' and the ')} open.`] : []),
  ].join(' ');
}

function describeAcceptances(words: readonly Acceptance[]): string {
  const each = words.map(
    ({ by, reason, date }) => `by ${by}${date ? ` on ${date}` : ''}: ${reason.replace(/\.$/, '')}`,
  );
  return [...new Set(each)].join('; and ');
}

/** A doubt or a note in the parts that the screen sets apart. */
export interface DoubtText {
  seen: string;
  reach: string;
  /** What to do. Empty once it is accepted. */
  remedy: string;
  /** Who accepted it and why, or did so before it changed. */
  acceptance: string;
  settings: SettingsPlace | undefined;
}

export function doubtText(doubt: Doubt, units: DisplayUnits): DoubtText {
  const { isAccepted, acceptances } = doubt;
  const { remedy, settings } = wordsOf(doubt, doubt.sightings[0]!, units);
  const who = describeAcceptances(acceptances);
  const acceptance = isAccepted
    ? `Accepted ${who}.`
    : who && `It was accepted ${who}. The data or a limit has changed since, so it is open again.`;
  return {
    seen: describeSeen(doubt, units),
    reach: describeReach(doubt, units),
    remedy: isAccepted ? '' : remedy,
    acceptance,
    settings,
  };
}

export function describeDoubt(doubt: Doubt, units: DisplayUnits): string {
  const { seen, reach, remedy, acceptance } = doubtText(doubt, units);
  return [seen, reach, remedy, acceptance].filter(Boolean).join(' ');
}

/** For a reader outside the lab: all of it but what the operator should do. */
export function describeFinding(doubt: Doubt, units: DisplayUnits): string {
  const { seen, reach, acceptance } = doubtText(doubt, units);
  return [seen, reach, acceptance].filter(Boolean).join(' ');
}

export function openDoubtLines({ doubts }: Verdict, units: DisplayUnits): string[] {
  return doubts.filter(({ isAccepted }) => !isAccepted).map((doubt) => describeDoubt(doubt, units));
}

/** Each accepted doubt, with who accepted it and why. */
export function acceptedLines({ doubts }: Verdict, units: DisplayUnits): string[] {
  return doubts.filter(({ isAccepted }) => isAccepted).map((doubt) => describeDoubt(doubt, units));
}

/** The open doubts and then the notes, as warnings. */
export function doubtLines(verdict: Verdict, units: DisplayUnits): string[] {
  return [...openDoubtLines(verdict, units), ...verdict.notes.map((note) => describeDoubt(note, units))];
}

export function describeSpareAcceptance(word: Acceptance): string {
  const place = [word.gauge && `gauge ${word.gauge}`, word.run && `run "${word.run}"`].filter(Boolean).join(' in ');
  return `The doubt "${word.code}"${place && ` about ${place}`} is not raised now. It was accepted ${describeAcceptances([word])}.`;
}

export interface DoubtView extends DoubtText {
  doubt: Doubt;
  /** Tells it from the other doubts of its test. */
  key: string;
  /** Where it shows worst, and the gauge whose signal shows that, if one does. */
  runId: string | undefined;
  gauge: string | undefined;
  hasSignal: boolean;
  /** The gauges to look at beside that one. */
  neighbours: string[];
}

export function doubtViews(
  { gauges: layout }: Test,
  { verdict, runs }: JudgedTest,
  units: DisplayUnits,
): Record<'doubts' | 'notes', DoubtView[]> {
  const viewOf = (doubt: Doubt): DoubtView => {
    const worst = doubt.sightings[0]!;
    const run = runs.find(({ name }) => name === worst.run);
    const gauges: readonly MeasuredGauge[] = run?.gauges ?? [];
    const gauge = worst.gauge ?? greatest(gauges, sizeOf)?.name;
    const isRecorded = [...gauges, ...(run?.leftOut.filter(({ cause }) => cause === 'health') ?? [])].some(
      ({ name }) => name === gauge,
    );
    const key = JSON.stringify([doubt.code, worst.run, worst.gauge]);
    const neighbours = run && worst.gauge !== null ? neighboursOf(layout, run, worst.gauge) : [];
    return { ...doubtText(doubt, units), doubt, key, runId: run?.id, gauge, hasSignal: isRecorded, neighbours };
  };
  return { doubts: verdict.doubts.map(viewOf), notes: verdict.notes.map(viewOf) };
}

/** The part of a run to show for a doubt: its period, with as much again or a few seconds on each side. */
export function spanAround({ sightings }: Doubt, { start, duration, parts }: RunAnalysis): Span | undefined {
  const { period } = sightings[0]!;
  if (!period || !duration) return undefined;
  const margin = Math.max((period.end - period.start) / 2, Math.min(1, duration / 20));
  return { min: Math.max(start, period.start - margin), max: Math.min(parts.at(-1)!.end, period.end + margin) };
}

/** The two gauges nearest to this one that have a reading. */
function neighboursOf(layout: readonly Gauge[], { gauges: read }: RunAnalysis, name: string): string[] {
  const own = layout.find((gauge) => gauge.name === name);
  const others = own ? layout.filter((gauge) => gauge !== own && read.some((each) => each.name === gauge.name)) : [];
  const nearestFirst = sort(
    others,
    (other) => +!onOneSide(other, own!),
    (other) => Math.abs((other.leaf ?? 0) - (own!.leaf ?? 0)),
    (other) => Math.abs((other.position ?? 0) - (own!.position ?? 0)),
    (other) => Math.abs(layout.indexOf(other) - layout.indexOf(own!)),
  );
  return nearestFirst.slice(0, 2).map((other) => other.name);
}
