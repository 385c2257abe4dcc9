import { groups } from 'd3-array';
import { batchTitle } from '#app/life/life-study.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { cellText, type Figure, type Tone } from '#app/presentation/table.ts';
import type { TestState } from '#app/attachments/issued-report.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import type { Spring } from '#app/springs/spring.ts';
import { counted } from '#app/text/words.ts';
import { type DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { capabilityOf, FEWEST_FOR_CAPABILITY } from '#app/verdict/capability.ts';
import { drawingOf, inspect, type InspectedSpecimen, outcomeOfCheck, worstOutcome } from '#app/verdict/inspection.ts';
import type { Verdict } from '#app/verdict/result.ts';
import { outcomes } from '#app/views/verdict/checks.ts';
import { quantitiesOf, type Quantity, toleranceText } from './quantities.ts';

export { batchTitle, outcomes };

export interface Batch {
  name: string;
  rows: InspectedSpecimen[];
  outcome: Verdict['outcome'];
}

export interface Inspections {
  quantities: Quantity[];
  /** In the order in which they were entered. */
  batches: Batch[];
}

export const emptyBatch = (name: string): Batch => ({ name, rows: [], outcome: worstOutcome([]) });

export function inspections(spring: Spring, specimens: readonly Specimen[], units: DisplayUnits): Inspections {
  const drawing = drawingOf(spring);
  const batches = groups(specimens, ({ batch }) => batch).map(([name, own]) => {
    const rows = own.map((specimen) => inspect(specimen, drawing));
    return { name, rows, outcome: worstOutcome(rows.map(({ outcome }) => outcome)) };
  });
  return { quantities: quantitiesOf(drawing, units), batches };
}

/** Undefined where the value is within its limits, or has none. */
export function toneOf({ checks }: InspectedSpecimen, { isOf }: Quantity): Tone | undefined {
  const outcome = worstOutcome(['pass', ...checks.filter(isOf).map(outcomeOfCheck)]);
  return outcome === 'pass' ? undefined : outcomes[outcome].tone;
}

/** What a file gave, to the digits that mean something. */
export function valueText(
  { measured }: InspectedSpecimen,
  { key, kind, value }: Quantity,
  units: DisplayUnits,
): string {
  const figure = value(measured);
  if (figure !== undefined) return cellText(figure, { kind, ...(kind === 'length' && { beside: 0.01 }) }, units);
  return key === 'rate' ? measured.stages.map(({ rate }) => units.figure(rate, kind, 3)).join(' / ') : '';
}

function whyOpen({ measured, curve, failedByFile }: InspectedSpecimen, quantity: Quantity): string {
  if (failedByFile.some(quantity.isOf)) return 'is typed, and the file is out of tolerance';
  if (quantity.value(measured) !== undefined)
    return 'was measured in one direction only, so friction could hide a miss';
  if (quantity.key === 'rate' && measured.stages.length > 0)
    return 'has stages, so the specification needs load ranges in its place';
  return curve && (quantity.kind === 'rate' || quantity.key === 'set') ? 'is not covered by the file' : 'is missing';
}

/** A sentence for each thing that keeps the batch from a Pass, with every specimen that it is true of, or that is not judged. */
export function findingsOf({ rows }: Batch, quantities: readonly Quantity[]): string[] {
  const found = quantities.flatMap((quantity) =>
    rows.flatMap((row) => {
      const tone = toneOf(row, quantity);
      const state = tone === 'danger' ? 'is out of tolerance' : whyOpen(row, quantity);
      return tone ? { tone, text: `${quantity.title} ${state}`, name: row.specimen.name } : [];
    }),
  );
  const failuresFirst = found.toSorted((a, b) => Number(b.tone === 'danger') - Number(a.tone === 'danger'));
  const unjudged = quantities
    .filter(({ isHalfGiven }) => isHalfGiven)
    .map(({ title }) => `${title} is not judged: the specification needs both its value and its tolerance.`);
  const sentences = groups(failuresFirst, ({ text }) => text).map(([text, own]) =>
    own.length === rows.length && rows.length > 1
      ? `${text} in all springs.`
      : `${text}: ${own.map(({ name }) => name).join(', ')}.`,
  );
  return [...sentences, ...unjudged];
}

export function fileProblems({ rows }: Batch): string[] {
  return rows.flatMap(({ specimen: { name, inspection } }) =>
    inspection?.file?.problem ? `${name} has no values from its file. ${inspection.file.problem}` : [],
  );
}

export function describeOutcome({ rows, outcome }: Batch): string {
  const count = rows.filter((row) => row.outcome === outcome).length;
  const springs = counted(rows.length, 'spring');
  const meanings = {
    pass: `${springs} inspected, and every tolerance that is listed is met.`,
    fail: `Out of tolerance: ${count} of ${springs}.`,
    incomplete: rows.length > 0 ? `Not fully measured: ${count} of ${springs}.` : 'The batch has no springs.',
    'no-limits': 'The specification has no tolerance to judge by.',
  };
  return `${outcomes[outcome].name}. ${meanings[outcome]}`;
}

export const isGenerated = ({ rows }: Batch): boolean => rows.some(({ specimen }) => specimen.inspection?.generated);

/** What the specimens of a batch say, each once. */
export function sharedText({ rows }: Batch, key: 'heat' | 'supplier' | 'treatment'): string {
  return [...new Set(rows.flatMap(({ specimen }) => specimen[key] || []))].join(', ');
}

/** All that a certificate says of a batch, to tell later whether that has changed. The verdict comes first. */
export function certifiedResults(spring: Spring, specimens: readonly Specimen[]): TestState['results'] {
  const {
    quantities,
    batches: [batch = emptyBatch('')],
  } = inspections(spring, specimens, siUnits);
  return [
    { label: 'Verdict', value: outcomes[batch.outcome].name },
    ...(['heat', 'supplier', 'treatment'] as const).map((label) => ({ label, value: sharedText(batch, label) })),
    ...quantities.flatMap((quantity) => [
      { label: quantity.title, value: toleranceText(quantity, siUnits) },
      ...batch.rows.map(({ specimen, measured }) => ({ label: specimen.name, value: quantity.value(measured) ?? '' })),
    ]),
  ];
}

const valuesOf = ({ rows }: Batch, { value }: Quantity): number[] =>
  rows.flatMap(({ measured }) => value(measured) ?? []);

const MOST_TICKS = 12;

/** Each spring is a point, and those of a batch stand side by side in their order. */
export function trendPlot(batches: readonly Batch[], quantity: Quantity): Plot {
  const { title, kind, min, max } = quantity;
  const points = batches.flatMap(({ rows }, place) =>
    rows.flatMap((row, index) => {
      const [x, y] = [place + 0.5 * ((index + 0.5) / rows.length - 0.5), quantity.value(row.measured)];
      return y === undefined ? [] : { x, y, label: row.specimen.name, isOut: toneOf(row, quantity) === 'danger' };
    }),
  );
  const springs = (name: string, isOut: boolean): Plot['series'][number] => {
    const own = points.filter((point) => point.isOut === isOut);
    return {
      name,
      style: 'points',
      colour: +isOut,
      x: own.map(({ x }) => x),
      y: own.map(({ y }) => y),
      labels: own.map(({ label }) => label),
    };
  };
  const means = batches.map((batch) => capabilityOf([valuesOf(batch, quantity)], {}).mean ?? NaN);
  const ticks = batches.map(({ name }, value) => ({ value, label: batchTitle(name) }));
  const limits = Object.entries({ Minimum: min, Maximum: max });
  const ends = [-0.5, batches.length - 0.5];
  return {
    title: `${title}, over the batches`,
    x: {
      title: 'Batch',
      min: ends[0],
      max: ends[1],
      ticks: ticks.filter(({ value }) => value % Math.ceil(ticks.length / MOST_TICKS) === 0),
    },
    y: { title: kind === 'rate' ? 'Rate' : title, kind },
    series: [
      springs('Spring', false),
      springs('Out of tolerance', true),
      { name: 'Mean', style: 'line', colour: 'muted', x: [...batches.keys()], y: means } as const,
    ].filter(({ x }) => x.length > 0),
    guides: limits.flatMap(([label, value]) => (value === undefined ? [] : { axis: 'y', value, label })),
  };
}

export function capabilityFigures(batches: readonly Batch[], quantity: Quantity): Figure[] {
  const { count, mean, deviation, cpk, ppk } = capabilityOf(
    batches.map((batch) => valuesOf(batch, quantity)),
    quantity,
  );
  const index = (value: number | undefined): Pick<Figure, 'value' | 'kind' | 'decimals'> =>
    count < FEWEST_FOR_CAPABILITY
      ? { value: `From ${FEWEST_FOR_CAPABILITY} springs` }
      : { value, kind: 'number', decimals: 2 };
  return [
    { label: 'Springs', kind: 'number', value: count },
    { label: 'Mean', kind: quantity.kind, value: mean },
    { label: 'Standard deviation', kind: quantity.kind, digits: 3, value: deviation },
    { label: 'Cpk', hint: 'By the scatter within the batches', ...index(cpk) },
    { label: 'Ppk', hint: 'By the scatter of all springs, so a drift lowers it', ...index(ppk) },
  ];
}

export function curvesPlot({ rows }: Batch): Plot {
  return {
    title: 'Mean of loading and unloading',
    x: { title: 'Deflection', kind: 'length' },
    y: { title: 'Load', kind: 'force' },
    series: rows.flatMap(({ specimen: { name }, curve }) =>
      (curve?.curves.slice(0, 1) ?? []).map(({ loads, travels }) => ({ name, x: travels, y: loads })),
    ),
  };
}
