import { max, sort } from 'd3-array';
import { spanOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { FaultOf } from '#app/gauges/health/fault.ts';
import type { Relation } from '#app/gauges/health/relation.ts';
import { margins } from '#app/margins/margins.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { SLIDING_SPAN } from './across-runs.ts';
import type { Evidence, Reading } from './evidence.ts';

// A gauge may change in the stop between two runs of one recording, where neither run shows it. As within a run, a change
// counts if the gauge has left every witness, and does not come back.

type Driven = Reading<DynamicRun>;

/** A gauge against one witness, in an earlier run and a later one. */
interface Pair {
  witness: string;
  before: Relation;
  after: Relation;
}

/** Undefined where the two runs cannot be compared. */
type Change = { witness: string; size: number; isNotable: boolean } | undefined;

function pairsOf(earlier: Driven, later: Driven): Pair[] {
  if (!earlier.isReliable || !later.isReliable) return [];
  return later.measured.health.witnesses.flatMap((after) => {
    const before = earlier.measured.health.witnesses.find(({ name }) => name === after.name);
    const isTight = before && Math.max(before.looseness, after.looseness) < margins.tightRelation;
    return isTight && after.isGauge ? { witness: after.name, before, after } : [];
  });
}

function changeOf(pairs: readonly Pair[], sizeOf: (pair: Pair) => number, isNotable: (pair: Pair) => boolean): Change {
  return pairs[0] && { witness: pairs[0].witness, size: sizeOf(pairs[0]), isNotable: pairs.every(isNotable) };
}

/** Friction makes the response depend on the amplitude, unless the leaves slide in both runs. */
function lossBetween(earlier: Driven, later: Driven): Change {
  const [less = 0, more = 0] = sort([earlier, later].map(({ measured }) => spanOf(measured)));
  if (less < SLIDING_SPAN && more > margins.likeSwing * less) return undefined;
  const gainOf = ({ before, after }: Pair): number => Math.abs(after.slope / before.slope);
  const playOf = ({ before, after }: Pair): number => before.looseness + after.looseness;
  return changeOf(pairsOf(earlier, later), gainOf, (pair) => gainOf(pair) < 1 - margins.lastingLoss - playOf(pair));
}

/** Only runs with one zero can show it. `span` is the gauge's widest in the recording. */
function shiftBetween(earlier: Driven, later: Driven, span: number): Change {
  const [first, second] = [earlier.run.settings.processing, later.run.settings.processing];
  if ((first.drift ?? second.drift) || !sameContent(first.zero, second.zero)) return undefined;
  const shiftOf = ({ before, after }: Pair): number =>
    after.centre - before.intercept - (before.slope * (after.centre - after.intercept)) / after.slope;
  // Under another standing load, leaves share it otherwise.
  const playOf = ({ before, after }: Pair): number =>
    2 * (before.scatter + after.scatter) + margins.byModelElsewhere * Math.abs(after.centre - before.centre);
  const isNotable = (pair: Pair): boolean => Math.abs(shiftOf(pair)) > margins.lastingShift * span + playOf(pair);
  return changeOf(pairsOf(earlier, later), shiftOf, isNotable);
}

export function changeSinceEarlierRun({ dynamicRuns }: Evidence, { run, gauge }: Reading): FaultOf<'disagreeing'>[] {
  const ofRecording = dynamicRuns.filter(({ result }) => result.data === run.result.data);
  const readings = sort(ofRecording, ({ result }) => result.start).flatMap((each) => each.reading(gauge.name) ?? []);
  const place = readings.findIndex((reading) => reading.run === run);
  if (place < 1) return [];
  const [own, span] = [readings[place]!, max(readings, ({ measured }) => spanOf(measured))!];
  const [loss, move] = [lossBetween, shiftBetween].map((between) => {
    const first = readings.slice(0, place).find((earlier) => between(earlier, own, span));
    const lasts = first && readings.slice(place).every((later) => between(first, later, span)?.isNotable ?? true);
    return lasts ? between(first, own, span) : undefined;
  });
  const witness = (loss ?? move)?.witness;
  if (witness === undefined) return [];
  const [gain, shift, { dynamic }] = [loss?.size ?? 1, move?.size ?? 0, own.measured];
  const corrected = (value: number): number => dynamic.mean - shift + (value - dynamic.mean) / gain;
  const extremes: [number, number] = [corrected(dynamic.min), corrected(dynamic.max)];
  return [{ kind: 'disagreeing', witness, periods: own.run.result.parts, share: 1, since: 0, gain, shift, extremes }];
}
