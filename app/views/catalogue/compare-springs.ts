import type { PackDrawingData } from '#app/drawing/pack/drawing.ts';
import type { Figure } from '#app/presentation/table.ts';
import { fieldTree } from '#app/springs/exchange/field-tree.ts';
import { inputsOf } from '#app/springs/exchange/flatten.ts';
import { titleOf } from '#app/springs/exchange/headings.ts';
import type { RateAndSpan } from '#app/springs/spring-type.ts';
import { springTypeOf } from '#app/springs/spring-types.ts';
import type { Spring } from '#app/springs/spring.ts';

interface ComparedSpring {
  spring: Spring;
  summary: RateAndSpan & { figures: Figure[] };
  materialName: string | undefined;
}

interface ComparisonCell {
  figure: Figure;
  /** The relative difference from the first spring, where both have this figure and they differ. */
  change?: number;
}

export interface ComparisonRow {
  label: string;
  /** One for each spring; undefined where a spring has no such figure. */
  cells: (ComparisonCell | undefined)[];
  differs: boolean;
}

export interface Comparison {
  /** An air spring has no drawing here. */
  springs: { spring: Spring; drawing: PackDrawingData | undefined }[];
  rows: ComparisonRow[];
}

function figuresOf({ spring, summary, materialName }: ComparedSpring): Figure[] {
  const figures: Figure[] = [
    { label: 'Type', value: springTypeOf(spring.type).label },
    { label: 'Vehicle or customer', value: spring.customer },
    { label: 'Material', value: materialName },
    { label: 'Spring rate', kind: 'rate', value: summary.rate },
    { label: 'Published rate', kind: 'rate', value: spring.publishedRate?.value },
    { label: 'Span', kind: 'length', value: summary.span },
    ...summary.figures,
  ];
  return figures.filter(({ value }) => (value ?? '') !== '');
}

function contentOf(figure: Figure | undefined): string | number | undefined {
  return typeof figure?.value === 'number' ? Number(figure.value.toPrecision(12)) : (figure?.value ?? undefined);
}

function cellOf(figure: Figure, reference: Figure | undefined): ComparisonCell {
  const [value, base] = [contentOf(figure), contentOf(reference)];
  const comparable = typeof value === 'number' && typeof base === 'number' && base !== 0 && value !== base;
  return comparable ? { figure, change: (value - base) / Math.abs(base) } : { figure };
}

function linedUp(columns: readonly Figure[][]): ComparisonRow[] {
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

function inputFigures({ type, design }: Spring): Figure[] {
  return inputsOf(design, fieldTree(springTypeOf(type).schema)).map(({ path, value, kind }) => ({
    label: titleOf(path).replace(/^Leaves (?=\d)/, 'Leaf '),
    value: typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value,
    kind,
    plain: true,
  }));
}

/**
 * Lines up the figures of several springs, of any types, by their labels, and below them every other input in which they
 * differ. The first spring is the reference.
 */
export function compareSprings(springs: readonly ComparedSpring[]): ComparisonRow[] {
  const figures = linedUp(springs.map(figuresOf));
  const inputs = springs.length > 1 ? linedUp(springs.map(({ spring }) => inputFigures(spring))) : [];
  const isShown = ({ label }: ComparisonRow): boolean => figures.some((row) => row.label === label && row.differs);
  const inputLabel = ({ label }: ComparisonRow): string =>
    figures.some((row) => row.label === label) ? `${label}, as entered` : label;
  return [
    ...figures,
    ...inputs.filter((row) => row.differs && !isShown(row)).map((row) => ({ ...row, label: inputLabel(row) })),
  ];
}
