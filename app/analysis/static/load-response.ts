import { extent, max, mean, sum } from 'd3-array';
import { interpolate } from '#app/numeric/interpolate.ts';
import { LineFit, type Line } from '#app/numeric/line-fit.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { LoadDirection, LoadPath } from './load-path.ts';

/** The mean of the readings at one load step, or in one band of a ramp. */
export interface LoadPoint {
  load: number;
  value: number;
}

/** How a stress or a deflection follows the load. Each branch is in the order of ascending load. */
export interface LoadResponse extends Line, Record<LoadDirection, LoadPoint[]> {
  /** The greatest distance of the loading branch from its own best line, as a share of the full output. */
  nonLinearity: number | null;
  /** The greatest gap between the branches at one load, as a share of the full output. Null without both. */
  hysteresis: number | null;
}

interface Band {
  count: number;
  loadSum: number;
  valueSum: number;
}

const BANDS = 50;

/** Beside held steps, a band with less than this share of their readings was only passed through. */
const PASSING_SHARE = 0.1;
const FEWEST_HELD_STEPS = 3;

const emptyBranch = (): Band[] => Array.from({ length: BANDS + 1 }, () => ({ count: 0, loadSum: 0, valueSum: 0 }));

function addTo(band: Band, count: number, loadSum: number, valueSum: number): void {
  band.count += count;
  band.loadSum += loadSum;
  band.valueSum += valueSum;
}

/** A held step whose noise straddles the edge between two bands is one step. */
function joinStraddling(bands: readonly Band[], bandWidth: number): Band[] {
  const joined: Band[] = [];
  for (const band of bands.filter(({ count }) => count > 0)) {
    const last = joined.at(-1);
    if (last && Math.abs(band.loadSum / band.count - last.loadSum / last.count) < bandWidth / 2) {
      addTo(last, band.count, band.loadSum, band.valueSum);
    } else joined.push({ ...band });
  }
  return joined;
}

function pointsOf(branch: readonly Band[], bandWidth: number): LoadPoint[] {
  const bands = joinStraddling(branch, bandWidth);
  const typicalCount = sum(bands, ({ count }) => count ** 2) / sum(bands, ({ count }) => count);
  const held = bands.filter(({ count }) => count >= PASSING_SHARE * typicalCount);
  const isStepped = held.filter(({ count }) => count > 1).length === held.length && held.length >= FEWEST_HELD_STEPS;
  return (isStepped ? held : bands)
    .map(({ count, loadSum, valueSum }) => ({ load: loadSum / count, value: valueSum / count }))
    .sort((a, b) => a.load - b.load);
}

/** A branch's value at a load by linear interpolation, or null outside the loads that it covers. */
export function valueAtLoad(branch: readonly LoadPoint[], load: number): number | null {
  if (branch.length === 0) return null;
  const loads = branch.map((point) => point.load);
  const slack = (loads.at(-1)! - loads[0]!) / BANDS;
  if (load < loads[0]! - slack || load > loads.at(-1)! + slack) return null;
  // The mean load of an end band lies just inside the range: carry the branch's overall slope out to its ends.
  const inside = Math.min(Math.max(load, loads[0]!), loads.at(-1)!);
  const slope = load === inside ? 0 : (branch.at(-1)!.value - branch[0]!.value) / (slack * BANDS);
  const values = branch.map((point) => point.value);
  return interpolate(loads, values, inside) + slope * (load - inside);
}

/** Unloading minus loading, at each loading point that both branches cover. */
function loopGaps({ loading, unloading }: Record<LoadDirection, LoadPoint[]>): LoadPoint[] {
  return loading.flatMap(({ load, value }) => {
    const back = valueAtLoad(unloading, load);
    return back === null ? [] : [{ load, value: back - value }];
  });
}

function greatestBow(points: readonly LoadPoint[]): number | undefined {
  const fit = new LineFit();
  for (const { load, value } of points) fit.add(load, value);
  const line = fit.line();
  if (!line || points.length < 3) return undefined;
  return max(points, ({ load, value }) => Math.abs(value - line.intercept - line.slope * load));
}

function describe(line: Line, loading: LoadPoint[], unloading: LoadPoint[]): LoadResponse {
  const [lowest = 0, highest = 0] = extent([...loading, ...unloading], ({ value }) => value);
  const shareOfOutput = (value?: number): number | null =>
    value === undefined || highest === lowest ? null : value / (highest - lowest);
  const widestGap = max(loopGaps({ loading, unloading }), ({ value }) => Math.abs(value));
  return {
    ...line,
    loading,
    unloading,
    nonLinearity: shareOfOutput(greatestBow(loading.length > 0 ? loading : unloading)),
    hysteresis: shareOfOutput(widestGap),
  };
}

/**
 * Fits a line through every pair of readings, and averages them in bands of load for each direction, so that a
 * table of steps, held steps and a ramp of any length all reduce to a few points. Repeated loops are averaged.
 */
export function loadResponse(path: LoadPath, load: Samples, response: Samples): LoadResponse | undefined {
  const fit = new LineFit();
  const branches = [emptyBranch(), emptyBranch()];
  const bandWidth = (path.peak - path.start) / BANDS;
  let [branch, turn, index] = [path.firstDirection === 'loading' ? 0 : 1, 0, 0];
  for (const loads of blocksOf(load)) {
    const values = response.read(index, loads.length);
    for (let offset = 0; offset < values.length; offset++) {
      const [force, value] = [loads[offset]!, values[offset]!];
      const band = Number.isNaN(force + value) ? -1 : Math.round((force - path.start) / bandWidth);
      if (band >= 0) {
        fit.add(force, value);
        addTo(branches[branch]![band]!, 1, force, value);
      }
      if (index + offset !== path.turns[turn]) continue;
      // A turning point ends one branch and begins the other.
      [branch, turn] = [1 - branch, turn + 1];
      if (band >= 0) addTo(branches[branch]![band]!, 1, force, value);
    }
    index += loads.length;
  }
  const line = fit.line();
  const [loading, unloading] = branches.map((bands) => pointsOf(bands, Math.abs(bandWidth)));
  return line && describe(line, loading!, unloading!);
}

/** The rate and friction of a spring, from its deflection against load. */
export interface RateAndFriction extends Record<LoadDirection, LoadPoint[]> {
  /** N/m, always positive: the mean of the two branches' rates. */
  rate: number;
  /** Half the height of the loop over the middle half of the load range, N. Null without both branches. */
  friction: number | null;
  /** Over the middle half of the load range alone. Null with too few points there. */
  middleRate: number | null;
}

function slopeOf(points: readonly LoadPoint[]): number | undefined {
  const fit = new LineFit();
  for (const { load, value } of points) fit.add(load, value);
  return fit.line()?.slope;
}

/** Friction reverses at the ends of a loop and stiffens it there, so a loop is judged on its middle. */
export function loadDeflection(path: LoadPath, deflection: LoadResponse): RateAndFriction | undefined {
  const { loading, unloading } = deflection;
  const middle = (points: readonly LoadPoint[]): LoadPoint[] =>
    points.filter(({ load }) => Math.abs((load - path.start) / (path.peak - path.start) - 0.5) <= 0.26);
  const gap = mean(middle(loopGaps(deflection)), ({ value }) => value);
  const branchSlope = gap === undefined ? undefined : mean([middle(loading), middle(unloading)], slopeOf);
  const compliance = branchSlope ?? deflection.slope;
  if (compliance === 0) return undefined;
  const friction = gap === undefined ? null : Math.abs(gap / compliance) / 2;
  const middleSlope = mean([middle(loading), middle(unloading)], slopeOf);
  return {
    loading,
    unloading,
    rate: Math.abs(1 / compliance),
    friction,
    middleRate: middleSlope ? Math.abs(1 / middleSlope) : null,
  };
}
