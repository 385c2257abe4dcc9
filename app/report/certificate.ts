import type { Material } from '#app/materials/material.ts';
import { issueName } from '#app/attachments/issued-report.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { type Spring, springTitle } from '#app/springs/spring.ts';
import type { InspectedSpecimen } from '#app/verdict/inspection.ts';
import {
  batchTitle,
  describeOutcome,
  emptyBatch,
  findingsOf,
  inspections,
  isGenerated,
  outcomes,
  sharedText,
} from '#app/views/batches/batches.ts';
import { type Quantity, toleranceText } from '#app/views/batches/quantities.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import { figures, type Report, type ReportColumn, table, text } from './document.ts';
import { reportNames } from './options.ts';
import type { Occasion } from './traceability.ts';

export interface CertificateSubject {
  spring: Spring;
  material: Material | undefined;
  batch: string;
  specimens: Specimen[];
}

/** Where the figures that a file can give came from. */
function sourceOf(
  { specimen: { inspection = {} }, curve }: InspectedSpecimen,
  quantities: readonly Quantity[],
): string {
  if (!curve) return 'Typed';
  const edited = quantities.filter(
    ({ key, kind, typed }) => (kind === 'rate' || key === 'set') && typed(inspection) !== undefined,
  );
  return [inspection.file!.name, ...edited.map(({ title }) => `typed: ${title}`)].join('; ');
}

/** One sheet, which makes itself traceable. */
export function certificate(
  { spring, material, batch: name, specimens }: CertificateSubject,
  occasion: Occasion,
): Report {
  const { units, version, writtenAt, issue } = occasion;
  const {
    quantities,
    batches: [batch = emptyBatch(name)],
  } = inspections(spring, specimens, units);
  const shown = quantities.filter(
    ({ min, max, value }) =>
      (min ?? max) !== undefined || batch.rows.some(({ measured }) => value(measured) !== undefined),
  );
  const columns: ReportColumn<InspectedSpecimen>[] = [
    { title: 'Specimen', value: ({ specimen }) => specimen.name },
    ...shown.map(({ title, kind, value }) => ({
      title,
      kind,
      ...(kind === 'length' && { beside: 0.01 }),
      value: ({ measured }: InspectedSpecimen) => value(measured) ?? 'None',
    })),
    { title: 'Result', value: ({ outcome }) => outcomes[outcome].name },
    { title: 'Source', value: (row) => sourceOf(row, quantities) },
  ];
  const tolerances = shown.map((each) => ({
    label: units.heading(each.title, each.kind),
    value: toleranceText(each, units),
  }));
  const part = [
    ...springFigures(spring, material),
    { label: 'Batch', value: batchTitle(name) },
    { label: 'Heat of steel', value: sharedText(batch, 'heat') },
    { label: 'Steel supplier', value: sharedText(batch, 'supplier') },
    { label: 'Treatment', value: sharedText(batch, 'treatment') },
  ];
  const blocks = [
    ...text(
      [
        !issue && 'This is a draft, which has not been issued.',
        isGenerated(batch) && 'This certificate holds generated data, which is not a measurement.',
      ],
      { tone: 'warning' },
    ),
    ...text([issue && issue.revision > 1 && `This replaces revision ${issue.revision - 1}. ${issue.reason}`]),
    ...figures({ title: 'Spring and batch', figures: part }, { title: 'Specification', figures: tolerances }),
    { type: 'banner', tone: outcomes[batch.outcome].tone, text: describeOutcome(batch) } as const,
    ...table({
      rows: batch.rows,
      columns,
      tone: ({ outcome }) => (outcome === 'pass' ? undefined : outcomes[outcome].tone),
    }),
    ...text(findingsOf(batch, quantities), { title: 'Findings' }),
    ...text([
      'The results are of the springs listed. From a file, the rate between two loads is the secant of the mean of loading and unloading, and the set is the travel that remains at no load.',
      `Written by SpringLab ${version}, ${writtenAt}.`,
    ]),
    { type: 'signatures', preparedBy: issue?.by } as const,
  ];
  return {
    name: reportNames.batch,
    subject: `${springTitle(spring)}: ${batchTitle(name)}`,
    reference: issue && issueName(issue),
    sheets: [],
    traceability: { title: 'Certificate', layout: 'summary', blocks },
  };
}
