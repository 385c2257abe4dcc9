import type { KeyFigure, SpringSummary } from './spring-type.ts';
import { springTypeOf } from './spring-types.ts';
import type { Spring } from './spring.ts';

export interface ComparedSpring {
  spring: Spring;
  summary: SpringSummary;
  materialName: string | undefined;
}

export interface ComparisonCell {
  figure: KeyFigure;
  /** The relative difference from the first spring, where both have this figure and they differ. */
  change?: number;
}

export interface ComparisonRow {
  label: string;
  /** One for each spring; undefined where a spring has no such figure. */
  cells: (ComparisonCell | undefined)[];
  differs: boolean;
}

function figuresOf({ spring, summary, materialName }: ComparedSpring): KeyFigure[] {
  const figures: KeyFigure[] = [
    { label: 'Type', text: springTypeOf(spring.type).label },
    { label: 'Vehicle or customer', text: spring.customer },
    { label: 'Material', text: materialName ?? '' },
    { label: 'Rate', kind: 'rate', value: summary.rate },
    { label: 'Published rate', kind: 'rate', value: spring.publishedRate?.value ?? null },
    { label: 'Span', kind: 'length', value: summary.span },
    ...summary.figures,
  ];
  return figures.filter((figure) => ('text' in figure ? figure.text !== '' : figure.value !== null));
}

function contentOf(figure: KeyFigure | undefined): string | number | undefined {
  return figure && ('text' in figure ? figure.text : Number(figure.value?.toPrecision(12)));
}

function cellOf(figure: KeyFigure, reference: KeyFigure | undefined): ComparisonCell {
  const [value, base] = [contentOf(figure), contentOf(reference)];
  const comparable = typeof value === 'number' && typeof base === 'number' && base !== 0 && value !== base;
  return comparable ? { figure, change: (value - base) / Math.abs(base) } : { figure };
}

/** Lines up the figures of several springs, of any types, by their labels. The first spring is the reference. */
export function compareSprings(springs: readonly ComparedSpring[]): ComparisonRow[] {
  const columns = springs.map(figuresOf);
  const labels = new Set(columns.flat().map(({ label }) => label));
  return [...labels].map((label) => {
    const figures = columns.map((column) => column.find((figure) => figure.label === label));
    return {
      label,
      cells: figures.map((figure) => figure && cellOf(figure, figures[0])),
      differs: new Set(figures.map(contentOf)).size > 1,
    };
  });
}
