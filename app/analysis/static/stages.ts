import { least, max, mean, pairs, range } from 'd3-array';
import { fitLine, type Line } from '#app/numeric/line-fit.ts';
import type { CurvePoint } from './branches.ts';
import type { LoadRange } from './mean-curve.ts';

/** A straight part of the curve. It meets the next at the load `to`. */
export interface Stage extends LoadRange {
  rate: number;
}

const MOST_STAGES = 3;
/** Of the load and of the travel. Less is slack or a stop. */
const SHORTEST_STAGE = { load: 0.07, travel: 0.035 };
/** A helper leaf stiffens a spring by more, and the roll of its eyes by less. */
const LEAST_STIFFENING = 1.15;
/** Of a stage, beside a knee: there the leaves come into contact. */
const ROUNDED = 0.25;
/** Of the travel. */
const AT_KNEE = 0.01;
/** Of the travel: where friction turns round, and where a stop may bear. */
const [TURNING, STOP] = [0.1, 0.015];
/** A table with no more steps needs all of them. */
const MOST_STEPS = 20;
/** Of a stage. One stiff step may as well be a stop. */
const FEWEST_STEPS = 1.3;
/** The bend within a stage, beside that at its knee. A curve that stiffens evenly has 0.3. */
const MOST_BEND = 0.15;

type Span = [from: number, to: number];

const lineThrough = (points: readonly CurvePoint[]): Line | undefined =>
  fitLine(
    points.map(({ travel }) => travel),
    points.map(({ load }) => load),
  );

const within = (points: readonly CurvePoint[], [from, to]: Span): CurvePoint[] =>
  points.filter(({ travel }) => travel >= from && travel <= to);

const meetAt = (a: Line, b: Line): number => (b.intercept - a.intercept) / (a.slope - b.slope);

/** For two lines, three and so on: those that fit the points best, one after another. */
function bestLines(points: readonly CurvePoint[]): Line[][] {
  const pieces = points.map((_, start) =>
    range(points.length + 1).map((end) => {
      const own = points.slice(start, end);
      const line = lineThrough(own);
      const misfit = line && own.reduce((sum, at) => sum + (at.load - line.intercept - line.slope * at.travel) ** 2, 0);
      return { line: line!, misfit: misfit ?? Infinity };
    }),
  );
  let upTo = pieces[0]!.map(({ line, misfit }) => ({ lines: [line], misfit }));
  return range(1, MOST_STAGES).flatMap(() => {
    upTo = upTo.map((_, end) => {
      const start = least(range(points.length), (each) => upTo[each]!.misfit + pieces[each]![end]!.misfit)!;
      const [before, last] = [upTo[start]!, pieces[start]![end]!];
      return { lines: [...before.lines, last.line], misfit: before.misfit + last.misfit };
    });
    return upTo.at(-1)!.misfit < Infinity ? [upTo.at(-1)!.lines] : [];
  });
}

/** The rate of the second half over that of the first, as a logarithm. Two points cannot show it. */
function bendOf(points: readonly CurvePoint[]): number {
  const half = Math.floor(points.length / 2);
  const [first, second] = [points.slice(0, half + 1), points.slice(half)].map(lineThrough);
  return Math.abs(Math.log((second?.slope ?? NaN) / (first?.slope ?? NaN)));
}

/** The travel over which each line is clear of its knees. Undefined unless they are the stages of these points. */
function straightSpans(points: readonly CurvePoint[], lines: readonly Line[]): Span[] | undefined {
  const [first, last] = [points[0]!, points.at(-1)!];
  const spans = pairs([first.travel, ...pairs(lines, meetAt), last.travel]);
  const cores = spans.map(([from, to], index): Span => {
    const rounded = ROUNDED * (to - from);
    return [index > 0 ? from + rounded : from, index < lines.length - 1 ? to - rounded : to];
  });
  const stiffenings = pairs(lines, (a, b) => b.slope / a.slope);
  const bends = cores.map((core, index) => {
    const knee = Math.min(stiffenings[index - 1] ?? Infinity, stiffenings[index] ?? Infinity);
    const [from, to] = spans[index]!;
    // A step at a knee belongs to both stages.
    const near = AT_KNEE * (last.travel - first.travel);
    const [own, all] = [within(points, core), within(points, [from - near, to + near])];
    return bendOf(own.length > 2 ? own : all) / Math.log(knee);
  });
  const isLong = ([from, to]: Span, index: number): boolean =>
    to - from >= SHORTEST_STAGE.travel * (last.travel - first.travel) &&
    (to - from) * lines[index]!.slope >= SHORTEST_STAGE.load * (last.load - first.load);
  const areStages =
    spans.every(isLong) && stiffenings.every((ratio) => ratio >= LEAST_STIFFENING) && max(bends)! < MOST_BEND;
  return areStages ? cores : undefined;
}

/** Where the leaves slide, without the ends of the travel. */
function sliding(points: readonly CurvePoint[], [atStart, atEnd]: Span): CurvePoint[] {
  const [from, to] = [points[0]?.travel ?? 0, points.at(-1)?.travel ?? 0];
  return within(points, [from + atStart * (to - from), to - atEnd * (to - from)]);
}

/**
 * The stages of a curve with a knee, from the branches of one loop. A leaf makes contact at a travel, so the lines of the
 * branches are averaged at equal travel. Empty for a straight curve, and for one that stiffens all the way.
 */
export function stagesOf(branches: readonly (readonly CurvePoint[])[]): Stage[] {
  const [up = [], down = []] = branches;
  const both = [up.length > MOST_STEPS ? sliding(up, [TURNING / 2, STOP]) : up, sliding(down, [0, TURNING])];
  const { fit = [], cores = [] } =
    both
      .flatMap((points) =>
        (points.length > 3 ? bestLines(points) : []).map((each) => ({ fit: each, cores: straightSpans(points, each) })),
      )
      .find((each) => each.cores) ?? {};
  const lines = cores.map((core, index): Line => {
    const fits = both.flatMap((points) => lineThrough(within(points, core)) ?? []);
    // A table of few steps may have no two readings clear of the knee.
    if (fits.length === 0) return fit[index]!;
    return { slope: mean(fits, ({ slope }) => slope)!, intercept: mean(fits, ({ intercept }) => intercept)! };
  });
  const knees = pairs(lines, (a, b) => a.intercept + a.slope * meetAt(a, b));
  const ends = [up[0]!.load, ...knees, up.at(-1)!.load];
  const stages = lines.map(({ slope }, index) => ({ from: ends[index]!, to: ends[index + 1]!, rate: slope }));
  const step = (ends.at(-1)! - ends[0]!) / (up.length - 1);
  return stages.every(({ from, to }) => to - from > FEWEST_STEPS * step) ? stages : [];
}
