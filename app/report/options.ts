import { z } from 'zod';
import { unitSystems } from '#app/units/kinds.ts';

/** What a user may leave out of each report. The summary and the traceability sheet are always there. */
export const reportSections = {
  test: {
    spring: 'Spring and gauges',
    static: 'Static runs and readings at rest',
    dynamic: 'Road and rig runs',
    comparison: 'Run against run',
    vibration: 'Ring-down and sine runs',
    fatigue: 'Fatigue',
    photographs: 'Photographs',
    histories: 'Time history of each gauge',
  },
  design: {
    drawing: 'Drawing and blanks of a pack',
    installed: 'The pack as installed',
    details: 'Tables',
    curves: 'Design curves',
    material: 'Material',
  },
  life: {
    specimens: 'Specimens',
    weibull: 'Weibull fits',
    curves: 'S-N curves and fatigue limit',
    comparison: 'Batch against batch',
    plan: 'Test plan and Weibayes',
  },
  batch: {},
} as const;

export type ReportKind = keyof typeof reportSections;
export type Section = { [Kind in ReportKind]: keyof (typeof reportSections)[Kind] }[ReportKind];

export const reportNames: Record<ReportKind, string> = {
  test: 'Test report',
  design: 'Design sheet',
  life: 'Life report',
  batch: 'Inspection certificate',
};

export function sectionsOf(kind: ReportKind): Section[] {
  return Object.keys(reportSections[kind]) as Section[];
}

export function defaultSections(kind: ReportKind): Section[] {
  return sectionsOf(kind).filter((section) => section !== 'histories');
}

const kinds = Object.keys(reportSections) as ReportKind[];

export const reportOptionsSchema = z.strictObject({
  /** Of a test report. In a short one, the only section that can be left out is the photographs. */
  length: z.enum(['short', 'full']).default('short'),
  /** The life study whose specimens a test report includes. */
  lifeStudyId: z.string().optional(),
  /** Of a test report: the customer's form to fill in, in place of the short or the full report. */
  formId: z.string().optional(),
  sections: z.array(z.enum(kinds.flatMap(sectionsOf))).optional(),
  /** Left out, they are the workspace's. */
  units: z.enum(unitSystems).optional(),
});

export type ReportOptions = z.output<typeof reportOptionsSchema>;

export const reportRequestSchema = reportOptionsSchema.extend({
  /** A test, a spring, a life study or a batch. */
  subject: z.strictObject({ kind: z.enum(kinds), id: z.string() }),
});

export type ReportSubject = z.output<typeof reportRequestSchema>['subject'];
