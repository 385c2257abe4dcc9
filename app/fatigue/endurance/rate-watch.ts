import { least, min, minIndex } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import { type Fall, followFall, hasFallen, highestOf, noFall } from './lasting-fall.ts';
import {
  blend,
  compareLoops,
  compareRanges,
  isAlike,
  isAlikeInLoad,
  isNested,
  rateOf,
  stickingOf,
  type Swing,
} from './swing.ts';

/** The mean of the first cycles at one stroke. */
interface Reference extends Swing {
  count: number;
  /** What was left of the rate when it began. */
  left: number;
  /** The most that a longer stroke has shown of `stickingOf`. The friction may have run in since. */
  sticking: number;
  /** The cycle at which it began, if no earlier one could be compared with it. */
  apartFrom?: number | undefined;
}

/** All that it takes to go on watching. */
export interface RateState {
  references: Reference[];
  /** The reference that the latest cycles go into. */
  forming?: Reference | undefined;
  /** The last cycle that had its loop. One that has only its peaks is judged by it. */
  anchor?: { swing: Swing; ratio: number } | undefined;
  /** The first cycle that showed a rate. */
  firstSeen?: number | undefined;
  /** The first and the latest cycles before there is a reference, as in a soft start. */
  early?: { cycle: number; swing: Swing }[] | undefined;
  /** The first reference against those: the lowest ratio that they bear out, and the last cycle that shows it. */
  sinceStart?: { cycle: number; ratio: number } | undefined;
  fall: Fall;
  /** Of the inverse ratio, at equal stroke. */
  rise: Fall;
}

/** Of one cycle. All are NaN while there is nothing to compare it with. */
export interface RateReading {
  /** The rate over the reference. */
  ratio: number;
  /** The travel by which the spring has given way under its mean load. */
  sag: number;
  /** The share of its mean load that this costs at equal travel. */
  loadLoss: number;
}

/** A reference counts from its third cycle, so that an early crack is not a part of it. */
const [FEWEST_IN_REFERENCE, MOST_IN_REFERENCE] = [3, 50];
const MOST_REFERENCES = 24;
const MOST_EARLY = 64;

export const noRateState = (): RateState => ({ references: [], fall: noFall(), rise: noFall() });

/** At the most: whatever may be the doing of leaves that stuck is taken as that. */
function ratioTo(reference: Reference, swing: Swing): number {
  if (!swing.branches || !reference.branches) return compareRanges(swing, reference);
  const isLonger = swing.stroke > (1 + margins.sameStroke) * reference.stroke;
  return (
    compareLoops(swing, reference) / (1 - Math.max(stickingOf(reference, swing), isLonger ? reference.sticking : 0))
  );
}

const weightOf = ({ stroke, count }: Reference): number => stroke * Math.sqrt(count);

/** Against the stiffest of the references. One of few and short cycles is too noisy to judge a long one. */
export function ratioOf({ references, anchor }: RateState, swing: Swing): number {
  if (anchor && !swing.branches) return anchor.ratio * compareRanges(swing, anchor.swing);
  let lowest = NaN;
  for (const reference of references) {
    const isFit = weightOf(reference) > swing.stroke;
    const ratio = isFit ? reference.left * ratioTo(reference, swing) : NaN;
    if (Number.isFinite(ratio) && !(lowest < ratio)) lowest = ratio;
  }
  return lowest;
}

/** A load that was zeroed at the preload has no mean to speak of, so the loss is then set against its amplitude. */
function sagOf({ references }: RateState, swing: Swing): Omit<RateReading, 'ratio'> {
  const first = references.find(
    (each) => Math.abs(swing.stroke / each.stroke - 1) < 2 * margins.sameStroke || isAlikeInLoad(swing, each),
  );
  if (!first) return { sag: NaN, loadLoss: NaN };
  const { low, stroke, range, mean, branches } = first;
  const loadSense = mean < -range / 4 ? -1 : 1;
  const travelSense = loadSense * Math.sign(branches ? branches[0].at(-1)! - branches[0][0]! : 1);
  const lost = loadSense * (mean - swing.mean);
  const sag = travelSense * (swing.low + swing.stroke / 2 - low - stroke / 2) + (lost * stroke) / range;
  // A rig that holds the load makes the loss up by more travel. One that moves to another mean may meet another rate.
  const loss = Math.min(isAlikeInLoad(swing, first) ? Infinity : lost, (sag * range) / stroke);
  return { sag, loadLoss: loss / Math.max(Math.abs(mean), range / 2) };
}

/** Sets the first reference against the cycles before it. One short loop is too noisy to be believed alone. */
function lookBack(state: RateState, first: Reference): void {
  // A dead channel has a range too, which is its noise.
  const early = (state.early ?? []).filter(({ swing }) => rateOf(swing) > rateOf(first) / 2);
  const ratios = early.map(({ swing }) => {
    // In a very short loop the leaves do not slide at all.
    if (swing.stroke < first.stroke / 4) return NaN;
    // Under load control a crack moves the travel, so the early loop is taken to the first one's.
    const isHeld = Math.abs(swing.mean - first.mean) < margins.sameStroke * first.range;
    const low = isHeld ? first.low + (first.stroke - swing.stroke) / 2 : swing.low;
    return ratioTo({ ...swing, low, count: 1, left: 1, sticking: 0 }, first);
  });
  const borne = early.map(({ cycle, swing }, at) => ({
    cycle,
    ratio: isAlike(swing, first) ? ratios[at]! : Math.max(ratios[at]!, ratios[at - 1]!),
  }));
  [state.firstSeen, state.sinceStart, state.early] = [early[0]?.cycle, least(borne, ({ ratio }) => ratio), undefined];
}

function adopt(state: RateState, added: Reference): void {
  const { references } = state;
  if (references.length === 0) lookBack(state, added);
  for (const earlier of references)
    if (added.branches && earlier.branches) earlier.sticking = Math.max(earlier.sticking, stickingOf(earlier, added));
  if (references.length === MOST_REFERENCES) references.splice(minIndex(references, weightOf), 1);
  references.push(added);
}

function joins(forming: Reference | undefined, swing: Swing): forming is Reference {
  if (!forming || !forming.branches !== !swing.branches || !isAlike(swing, forming)) return false;
  return Math.abs(ratioTo(forming, swing) - 1) < margins.suddenFall;
}

/** Whether a cycle would go into a reference. Once there has been a loop, one of peaks alone does not. */
export function isForReference({ forming, references, anchor }: RateState, swing: Swing): boolean {
  if (swing.range === 0 || (anchor && !swing.branches)) return false;
  return (
    joins(forming, swing) || !references.some((each) => isAlike(swing, each) && (each.branches ?? !swing.branches))
  );
}

/** A fall that the earlier references cannot show at a new stroke is carried over to it. */
function leftAt(state: RateState, swing: Swing): number {
  const before = state.forming?.count === 1 ? state.forming.left : highestOf(state.fall, FEWEST_IN_REFERENCE);
  const isShown = Math.min(1, ratioOf(state, swing) || 1) < before + margins.suddenFall;
  return isShown ? 1 : before;
}

function form(state: RateState, cycle: number, swing: Swing): void {
  const { forming } = state;
  if (!isForReference(state, swing)) state.forming = undefined;
  else if (!joins(forming, swing)) {
    const apartFrom = Number.isNaN(ratioOf(state, swing)) ? cycle : undefined;
    state.forming = { ...structuredClone(swing), count: 1, left: leftAt(state, swing), sticking: 0, apartFrom };
  } else {
    blend(forming, swing, 1 / ++forming.count);
    if (forming.count === FEWEST_IN_REFERENCE) adopt(state, forming);
    if (forming.count === MOST_IN_REFERENCE) state.forming = undefined;
  }
}

/** Sets one cycle against the first ones of the history. */
export function watchRate(state: RateState, cycle: number, swing: Swing): RateReading {
  if (state.references.length === 0 && (state.early ??= []).push({ cycle, swing }) > MOST_EARLY)
    state.early.splice(MOST_EARLY / 2, 1);
  form(state, cycle, swing);
  const ratio = ratioOf(state, swing);
  if (!Number.isNaN(ratio)) {
    if (swing.branches) state.anchor = { swing, ratio };
    followFall(state.fall, cycle, ratio);
    if (state.references.some((reference) => isAlike(swing, reference)))
      followFall(state.rise, cycle, 1 / Math.max(1, ratio));
  }
  return { ratio, ...sagOf(state, swing) };
}

/** Of the first reference that was no passing stroke of a soft start, and whose leaves slid. */
export function startingRate({ references }: RateState): { rate: number; isByPeaks: boolean } | undefined {
  const heaviest = Math.max(...references.map(weightOf));
  const first =
    references.find((reference) => reference.sticking < margins.suddenFall && weightOf(reference) > heaviest / 5) ??
    references[0];
  return first && { rate: rateOf(first), isByPeaks: !references.some(({ branches }) => branches) };
}

/**
 * Where the travel first moved to a range of its own, as after a new zero, and the rate was lower by `share` there. That is
 * a crack, or a softer stage of the same spring.
 */
export function softerElsewhere({ references }: RateState, share: number): { cycle: number; ratio: number } | null {
  for (const [index, reference] of references.entries()) {
    const earlier = references.slice(0, index);
    if (reference.apartFrom === undefined || earlier.some((each) => isNested(each, reference))) continue;
    const ratio = rateOf(reference) / (min(earlier, rateOf) ?? NaN);
    if (hasFallen(ratio, share)) return { cycle: reference.apartFrom, ratio };
  }
  return null;
}
