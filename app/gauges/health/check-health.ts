import { bisectLeft, sum } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { SamplingStudy } from '#app/signals/between-samples.ts';
import { bridged, withGaps } from '#app/signals/gaps.ts';
import { timeAt } from '#app/signals/time-base.ts';
import {
  apartFrom,
  type Channel,
  isLoad,
  isTravel,
  LONGEST_TABLE,
  type Sketch,
  sketchOf,
  type Surveyed,
} from './channel.ts';
import type { Fault, Found } from './fault.ts';
import { findGlitches } from './glitches.ts';
import { findDisagreement, findDrift, findJump } from './lasting-changes.ts';
import { findFlatPeaks } from './rails.ts';
import { findWitnesses, type Relation, type Witness } from './relation.ts';
import { findSpikes, heightIn, notableSpikes, type Spike } from './spikes.ts';
import { findGivingWay, findLettingGo, findSet, findStep } from './spring-signs.ts';
import { findStandstills, movesIn, type Standstill, standstillsOf } from './standstills.ts';
import { surveyOf } from './survey.ts';

export interface NamedRelation extends Relation {
  name: string;
  isGauge: boolean;
}

export interface Health {
  faults: Fault[];
  /** The channels that it follows, the closest relation first. */
  witnesses: NamedRelation[];
}

export interface CheckedRun {
  motion: 'dynamic' | 'static' | 'rest';
  /** Only the peaks and valleys of each cycle were kept, so a sample may stand for half a cycle. */
  keepsPeaks: boolean;
  times: Samples;
  onProgress?(fraction: number): void;
}

/** A live gauge may well repeat itself for this many readings of a spring at rest. */
const FEWEST_AT_REST = 20;
/** A great fault hides smaller ones, which show once it is taken out. */
const MOST_ROUNDS = 3;

/** One channel as the check goes on. */
interface Case {
  /** Without the spikes and dead stretches that have been found. */
  channel: Surveyed;
  /** Its rows with the dead stretches. */
  column: Float64Array;
  spikes: Spike[];
  standstills: Standstill[];
  witnesses: Witness[];
  found: Found[];
}

function surveyed(channel: Channel & Pick<Surveyed, 'recorded'>, sketch: Sketch): Surveyed {
  const survey = surveyOf(channel.samples, sketch);
  return { ...channel, ...survey, span: Math.max(0, survey.high.value + survey.low.value) };
}

/**
 * Faults of a whole channel, which leave nothing to compare. At rest, a converter with coarse steps may read one value
 * throughout, so there it takes other channels that show noise, or a zero with none beside it.
 */
function findSilence(own: Surveyed, others: readonly Surveyed[], { length }: Sketch, { motion }: CheckedRun): Found[] {
  const { valid, changes, high, low } = own;
  const ranges = [{ start: 0, end: length }];
  if (valid === 0 || Math.max(high.value, low.value) > margins.overloadCode) return [{ kind: 'open', ranges }];
  const isLively = (other: Surveyed): boolean => other.changes > (1 - margins.mostRepeated) * other.valid;
  const gauges = others.filter(({ place }) => place);
  const wouldMove =
    motion !== 'rest' ||
    (valid >= FEWEST_AT_REST && (gauges.some(isLively) || (gauges.length === 0 && high.value === 0)));
  return changes === 1 && valid >= 2 && wouldMove ? [{ kind: 'dead', ranges }] : [];
}

/** A logger that writes faster than it reads repeats nearly every reading, and then takes a large step. */
function isRepeating({ changes, repeated, meanStep, resolution }: Surveyed): boolean {
  return repeated > margins.mostRepeated * changes && meanStep > margins.abruptStep * resolution;
}

function findRepeats(channel: Surveyed): Found[] {
  if (!isRepeating(channel)) return [];
  const study = new SamplingStudy();
  for (const block of blocksOf(channel.samples)) study.push(block.filter((value, at) => value !== block[at - 1]));
  const ranges = [{ start: 0, end: channel.samples.length }];
  return [{ kind: 'repeating', repeats: channel.valid / channel.changes, sampling: study.finish(), ranges }];
}

class RunCheck {
  readonly cases: Case[];
  private readonly sketch: Sketch;
  private readonly run: CheckedRun;
  private readonly live: Case[];

  constructor(channels: readonly Channel[], run: CheckedRun) {
    this.run = run;
    this.sketch = sketchOf(run.times.length, run.motion === 'dynamic');
    const all = channels.map((given, index) => {
      run.onProgress?.(index / channels.length);
      return surveyed({ ...given, recorded: given.samples }, this.sketch);
    });
    this.cases = all.map((channel) => {
      const found = findSilence(channel, apartFrom(channel, all), this.sketch, run);
      return { channel, column: channel.column, spikes: [], standstills: [], witnesses: [], found };
    });
    this.live = this.cases.filter(({ found, channel }) => found.length === 0 && channel.span > 0);
  }

  /** First takes out what is no reading, so that it accuses no other channel. Then looks at what is left. */
  check(): void {
    let unsettled = this.live;
    for (let round = 1; unsettled.length > 0; round++) {
      for (const each of unsettled) {
        this.bridgeSpikes(each);
        each.standstills = this.standstillsOf(each.channel);
      }
      this.findWitnesses();
      if (round > MOST_ROUNDS) break;
      const judged = unsettled.map((each) => ({ each, found: this.judgeStandstills(each) }));
      unsettled = judged.flatMap(({ each, found }) => (this.takeOut(each, found) ? each : []));
    }
    for (const each of this.live) each.found.push(...findSpikes(each.spikes, each.witnesses), ...this.observe(each));
  }

  private othersOf(channel: Surveyed): Surveyed[] {
    return apartFrom(
      channel,
      this.live.map((other) => other.channel),
    );
  }

  private bridgeSpikes(each: Case): void {
    const hasCurve = !this.run.keepsPeaks && this.sketch.length >= LONGEST_TABLE;
    const hasJury = this.othersOf(each.channel).length > 0 && this.run.motion !== 'rest' && !this.run.keepsPeaks;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const narrow = hasCurve ? notableSpikes(each.channel) : [];
      const spikes = narrow.length === 0 && hasJury ? this.unshared(each, findGlitches(each.channel)) : narrow;
      if (spikes.length === 0) return;
      each.spikes.push(...spikes);
      each.channel = surveyed({ ...each.channel, samples: bridged(each.channel.samples, spikes) }, this.sketch);
    }
  }

  /** A leap that the others make too is the spring's, and stays in. */
  private unshared({ channel }: Case, glitches: Spike[]): Spike[] {
    const others = this.othersOf(channel);
    return glitches.filter((glitch) =>
      others.every((other) => Math.abs(heightIn(other, glitch)) < margins.notableChange * other.span),
    );
  }

  private standstillsOf(channel: Surveyed): Standstill[] {
    return this.run.motion === 'rest' ? [] : standstillsOf(channel, this.sketch, isRepeating(channel));
  }

  /** The rows as the analysis reads them, after the run's zero and drift removal. */
  private readonly columnOf = ({ column, removedAt }: Pick<Surveyed, 'column' | 'removedAt'>): Float64Array =>
    column.map((value, row) => value - removedAt(this.sketch.rows[row]!));

  /** Two channels are related without the rows in which only one of them stands still. */
  private findWitnesses(): void {
    if (this.run.motion === 'rest') return;
    const cases = new Map(this.live.map((each) => [each.channel, { ...each, column: this.columnOf(each.channel) }]));
    const columnBeside = (own: Surveyed, other: Surveyed): Float64Array => {
      const { column, standstills } = cases.get(own)!;
      const odd = standstills.filter((still) => movesIn(other, still));
      const kept = odd.length > 0 ? column.slice() : column;
      for (const { start, end } of odd.map(({ rows }) => rows)) kept.fill(NaN, start, end);
      return kept;
    };
    const channels = [...cases.keys()];
    for (const each of this.live)
      each.witnesses = findWitnesses(channels, each.channel, this.sketch, (own, other) => [
        columnBeside(own, other),
        columnBeside(other, own),
      ]);
  }

  private judgeStandstills({ channel, standstills, witnesses }: Case): Found[] {
    const others = this.othersOf(channel);
    return findStandstills(channel, standstills, witnesses, others, this.run.motion === 'dynamic');
  }

  /** Whether there was anything to take out. The standstills that are no fault are kept from the last look. */
  private takeOut(each: Case, found: readonly Found[]): boolean {
    each.found = [...each.found.filter(({ kind }) => kind !== 'still'), ...found];
    const dead = found.find(({ kind }) => kind === 'dead');
    if (dead)
      each.channel = surveyed({ ...each.channel, samples: withGaps(each.channel.samples, dead.ranges) }, this.sketch);
    return dead !== undefined;
  }

  private observe(each: Case): Found[] {
    const { channel } = each;
    const { sketch, columnOf } = this;
    const { motion, keepsPeaks } = this.run;
    const isTooHigh = channel.place && Math.max(channel.high.value, channel.low.value) > margins.mostStress;
    const found: Found[] = isTooHigh ? [{ kind: 'implausible', ranges: [] }] : [];
    if (motion === 'rest' || channel.span === 0) return found;
    const isDynamic = motion === 'dynamic';
    const others = this.othersOf(channel);
    const load = isLoad(channel) ? channel : others.find(isLoad);
    found.push(...findFlatPeaks(channel, each.witnesses, sketch, { isDynamic, keepsPeaks }));
    if (load && load !== channel) {
      found.push(...findSet(channel, load, sketch, columnOf));
      const lettingGo = isDynamic ? [] : findLettingGo(channel, load, sketch);
      // Its relations are then partly those of a failed gauge.
      if (lettingGo.length > 0) each.witnesses = [];
      found.push(...lettingGo);
    }
    if (isDynamic) {
      const disagreement = findDisagreement(channel, each.witnesses, sketch);
      const isWatched = each.witnesses.some((witness) => !witness.channel.place);
      each.witnesses = disagreement.witnesses;
      found.push(...findRepeats(channel), ...disagreement.found);
      if (!isWatched) found.push(...findDrift(channel, columnOf(channel), sketch));
      if (channel.place && !isWatched && !keepsPeaks && disagreement.found.length === 0)
        found.push(...findJump(channel, sketch));
    }
    const travel = this.live.find((other) => isTravel(other.channel) && others.includes(other.channel));
    if (travel) found.push(...findGivingWay(each.column, travel.column, sketch));
    return [...found, ...this.findStep(each, [...each.found, ...found], load)];
  }

  private findStep({ channel, column }: Case, found: readonly Found[], load: Surveyed | undefined): Found[] {
    const change = found.find(({ kind }) => kind === 'dead' || kind === 'letting-go' || kind === 'disagreeing');
    if (!channel.place || !change) return [];
    const neighbours = this.othersOf(channel).filter((other) => other.place);
    const at = change.kind === 'disagreeing' ? undefined : bisectLeft(this.sketch.rows, change.ranges[0]!.start);
    return findStep({ ...channel, column }, neighbours, load, at, this.sketch, this.columnOf);
  }
}

function faultOf({ ranges, ...sign }: Found, { times, keepsPeaks }: CheckedRun): Fault {
  const periods = ranges.map(({ start, end }) => ({ start: timeAt(times, start), end: timeAt(times, end - 1) }));
  const share = keepsPeaks
    ? sum(periods, ({ start, end }) => end - start) / (timeAt(times, times.length - 1) - timeAt(times, 0))
    : sum(ranges, ({ start, end }) => end - start) / times.length;
  return { ...sign, periods, share };
}

/** Checks the channels of one run, each on its own and against the others. The results are in the same order. */
export function checkHealth(channels: readonly Channel[], run: CheckedRun): Health[] {
  const check = new RunCheck(channels, run);
  check.check();
  return check.cases.map(({ found, witnesses }) => ({
    faults: found.map((each) => faultOf(each, run)),
    witnesses: witnesses.map(({ channel, parts, isSteady, wholeSlope, ...relation }) => ({
      ...relation,
      name: channel.name,
      isGauge: channel.place !== null,
    })),
  }));
}
