import { specimenName } from '#app/campaign/test.ts';
import type { Kind } from '#app/units/kinds.ts';
import { strengthOf } from '#app/verdict/evidence.ts';
import { countStyle } from '#app/views/fatigue/endurance.ts';
import { lifeStyle } from '#app/views/fatigue/life-tables.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { describeBasis, holdsGeneratedData } from '#app/views/summary/basis.ts';
import { describeRigFailure } from '#app/views/summary/headline.ts';
import { doubtsByCause } from '#app/views/verdict/causes.ts';
import { outcomeView } from '#app/views/verdict/checks.ts';
import type { FormField, FormSubject } from './field.ts';

type Field = FormField<FormSubject>;

/** A form has no place of its own for this, so it goes with what is sure to be printed. */
const labelled = (text: string, { analysis }: FormSubject): string =>
  holdsGeneratedData(analysis) ? `${text} (generated data)` : text;

const condition = (title: string, key: 'date' | 'operator' | 'rig' | 'method' | 'notes'): Field => ({
  title,
  value: ({ test }) => test.conditions[key],
});

const life = (title: string, key: 'distance' | 'time' | 'repeats', kind: Kind): Field => ({
  title,
  kind,
  ...lifeStyle,
  value({ analysis: { fatigue } }) {
    const worst = fatigue?.governing;
    return worst?.staticFailure ? 'Static failure' : worst?.life?.[key];
  },
});

const unit = (title: string, kind: Kind): Field => ({ title, value: ({ units }) => units.label(kind) });

/** The names that have one value in a test. Users' forms hold them, so none may change. */
export const singleNames: Record<string, Field> = {
  title: { title: 'Title of the test', value: (subject) => labelled(subject.test.title, subject) },
  verdict: {
    title: 'Verdict, with what a Pass covers',
    value: (subject) => labelled(outcomeView(subject.analysis.verdict).title, subject),
  },
  'verdict.outcome': {
    title: 'For formulas: pass, fail, incomplete or no-limits',
    value: ({ analysis }) => analysis.verdict.outcome,
  },
  'verdict.basis': {
    title: 'What the verdict covers and rests on',
    value: ({ test, analysis, units }) => describeBasis(test, analysis, units),
  },
  'verdict.doubts': {
    title: 'Doubts by cause, one line each',
    value: ({ analysis }) =>
      doubtsByCause(analysis.verdict.doubts)
        .map(({ text }) => text)
        .join('\n'),
  },
  conclusion: { title: 'Conclusion', value: ({ test }) => test.conclusion },

  date: condition('Date of the test', 'date'),
  operator: condition('Operator', 'operator'),
  rig: condition('Vehicle or rig', 'rig'),
  method: condition('Test method', 'method'),
  notes: condition('Notes', 'notes'),
  temperature: {
    title: 'Temperature',
    kind: 'temperature',
    plain: true,
    value: ({ test }) => test.conditions.temperature,
  },
  spring: { title: 'Spring', value: ({ test }) => test.spring?.name },
  'spring.partNumber': { title: 'Part number', value: ({ test }) => test.spring?.partNumber },
  'spring.customer': { title: 'Vehicle or customer', value: ({ test }) => test.spring?.customer },
  material: { title: 'Material', value: ({ test }) => test.material?.name },
  'material.strength': { title: 'Tensile strength', kind: 'stress', value: ({ test }) => strengthOf(test) },
  specimen: { title: 'Specimen', value: ({ test }) => specimenName(test) },
  batch: { title: 'Batch of the specimen', value: ({ test }) => test.specimen?.batch },

  'peak.stress': { title: 'Stress furthest from zero', kind: 'stress', value: ({ analysis }) => analysis.peak?.stress },
  'peak.gauge': { title: 'Its gauge or rosette', value: ({ analysis: { peak } }) => peak?.rosette ?? peak?.gauge },
  'peak.run': { title: 'Its run', value: ({ analysis }) => analysis.peak?.run },
  'peak.estimated': {
    title: 'Highest stress of the model, scaled to the gauges',
    kind: 'stress',
    value: ({ analysis }) => analysis.peak?.estimated?.stress,
  },
  rate: {
    title: 'Spring rate in the first static run of the assembly',
    kind: 'rate',
    value: ({ analysis }) =>
      runsOfKind(analysis, 'static').find(({ leafAlone, loadDeflection }) => !leafAlone && loadDeflection)
        ?.loadDeflection?.rate,
  },
  'life.distance': life('Shortest life, in distance', 'distance', 'distance'),
  'life.time': life('Shortest life, in time', 'time', 'hours'),
  'life.repeats': life('Shortest life, in repeats of its run', 'repeats', 'number'),
  'life.gauge': { title: 'Its gauge', value: ({ analysis }) => analysis.fatigue?.governing?.name },
  'life.run': {
    title: 'Its run, or the duty cycle',
    value: ({ analysis: { fatigue } }) => fatigue?.governing && (fatigue.governing.run ?? 'The duty cycle'),
  },
  'endurance.cycles': {
    title: 'Cycles on the rig, up to a failure',
    ...countStyle,
    value: ({
      analysis: {
        histories: [history],
      },
    }) => history?.failure?.cycle ?? history?.cycles,
  },
  'endurance.failure': {
    title: 'The failure on the rig, if any',
    value: ({ analysis }) => describeRigFailure(analysis),
  },

  lab: { title: 'Name of the lab', value: ({ labName }) => labName },
  'report.date': { title: 'Date of the report', value: ({ date }) => date },
  'report.number': { title: 'Number of an issued report', value: ({ issue }) => issue?.number },
  'report.revision': { title: 'Its revision', kind: 'number', value: ({ issue }) => issue?.revision },
  'report.reason': { title: 'Reason for the revision', value: ({ issue }) => issue?.reason },
  'report.by': { title: 'Who issued it', value: ({ issue }) => issue?.by },

  'unit.stress': unit('Unit of stress', 'stress'),
  'unit.force': unit('Unit of load', 'force'),
  'unit.length': unit('Unit of length', 'length'),
  'unit.rate': unit('Unit of rate', 'rate'),
  'unit.distance': unit('Unit of distance', 'distance'),
  'unit.temperature': unit('Unit of temperature', 'temperature'),
};
