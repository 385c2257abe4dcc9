import type { Axis, Guide, Plot, Series, Span } from '#app/presentation/plot.ts';
import type { RecordingMark } from '#app/recordings/recording.ts';
import type { Trace } from '#app/signals/trace.ts';

/** So few readings, as of a static test, are each drawn as a point. */
const MOST_MARKED_POINTS = 100;
const MOST_MARKS = 40;
const LONGEST_MARK = 24;

export interface TracePlotContent {
  title: string;
  y: Axis;
  /** Whether the traces are against time, and not against the sample number. */
  isTimed: boolean;
  recorded: Trace | undefined;
  /** Present only when the run has processing settings. */
  processed?: Trace | undefined;
  /** Whether `recorded` is drawn behind `processed`. */
  compare: boolean;
  /** Added to every value. */
  baseline: number;
  marks: readonly RecordingMark[];
  /** Other gauges to compare it with, each with what is added to its values. */
  neighbours?: readonly { name: string; trace: Trace | undefined; baseline: number }[];
  /** The part to show. Left out, it is all. */
  span?: Span | undefined;
}

function markGuide({ time, text }: RecordingMark): Guide {
  return { axis: 'x', value: time, label: text.length > LONGEST_MARK ? `${text.slice(0, LONGEST_MARK - 1)}…` : text };
}

export function tracePlot({
  title,
  y,
  isTimed,
  recorded,
  processed,
  compare,
  baseline,
  marks,
  neighbours = [],
  span,
}: TracePlotContent): Plot {
  const line = (name: string, trace: Trace | undefined, colour: Series['colour'], offset = baseline): Series[] => {
    if (!trace) return [];
    const style = trace.x.length <= MOST_MARKED_POINTS ? 'line-points' : 'line';
    return [{ name, colour, style, x: trace.x, y: trace.y.map((value) => value + offset) }];
  };
  const series = processed
    ? [...line('Analysed', processed, 0), ...(compare ? line('As recorded', recorded, 'muted') : [])]
    : line(neighbours.length > 0 ? title : 'As recorded', recorded, 0);
  series.push(
    ...neighbours.flatMap((other, index) => line(`Gauge ${other.name}`, other.trace, index + 1, other.baseline)),
  );
  const x: Axis = isTimed ? { title: 'Time', kind: 'time' } : { title: 'Sample' };
  const { min, max } = span ?? { min: recorded?.x[0] ?? 0, max: recorded?.x.at(-1) ?? 0 };
  return {
    title,
    x: min < max ? { ...x, min, max } : x,
    y,
    series,
    guides: [
      ...(isTimed ? marks.slice(0, MOST_MARKS).map(markGuide) : []),
      ...(baseline === 0 ? [] : [{ axis: 'y', value: baseline, label: '' } as const]),
    ],
  };
}
