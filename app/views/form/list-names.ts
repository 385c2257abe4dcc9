import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { MeasuredGauge, RunAnalysis } from '#app/analysis/result.ts';
import type { Equipment } from '#app/campaign/equipment.ts';
import { runKindNames } from '#app/campaign/run.ts';
import { specimenName } from '#app/campaign/test.ts';
import { type SpecimenLife, specimenTitle } from '#app/life/life-study.ts';
import type { LimitCheck } from '#app/verdict/limits.ts';
import type { Doubt } from '#app/verdict/result.ts';
import { damageByRoad } from '#app/views/fatigue/damage-by-road.ts';
import { countStyle } from '#app/views/fatigue/endurance.ts';
import { damageCell, lifeStyle } from '#app/views/fatigue/life-tables.ts';
import { peakGauge } from '#app/views/runs/run-figures.ts';
import { equipmentColumns } from '#app/views/summary/equipment.ts';
import { gaugeExtremes, type GaugeExtremes } from '#app/views/summary/run-results.ts';
import { causeNames } from '#app/views/verdict/causes.ts';
import { checkDetail, checkLabel, checkOutcome } from '#app/views/verdict/checks.ts';
import { describeFinding } from '#app/views/verdict/doubts.ts';
import type { GaugeLife } from '#app/fatigue/stress/gauge-life.ts';
import type { FormList, FormSubject } from './field.ts';

const gauges: FormList<GaugeExtremes> = {
  title: 'A row for each gauge, over all runs',
  rows: ({ test, analysis }) => gaugeExtremes(test.gauges, analysis),
  fields: {
    name: { title: 'Gauge', value: ({ name }) => name },
    leaf: { title: 'Leaf', kind: 'number', value: ({ leaf }) => leaf },
    side: { title: 'Side', value: ({ side }) => side },
    position: { title: 'From the centre bolt', kind: 'length', plain: true, value: ({ position }) => position },
    face: { title: 'Face', value: ({ face }) => face },
    min: { title: 'Minimum', kind: 'stress', value: ({ min }) => min },
    max: { title: 'Maximum', kind: 'stress', value: ({ max }) => max },
    amplitude: { title: 'Amplitude', kind: 'stress', value: ({ amplitude }) => amplitude },
    peak: { title: 'Furthest from zero', kind: 'stress', value: ({ peak }) => peak?.stress },
    run: { title: 'In run', value: ({ peak }) => peak?.run },
  },
};

const highest = (run: RunAnalysis): MeasuredGauge | undefined => peakGauge<MeasuredGauge>(run.gauges);
const worstIn = ({ name }: RunAnalysis, { analysis }: FormSubject): GaugeLife | null | undefined =>
  analysis.fatigue?.runs.find((run) => run.name === name)?.worst;

const runs: FormList<RunAnalysis> = {
  title: 'A row for each run',
  rows: ({ analysis }) => analysis.runs,
  fields: {
    name: { title: 'Run', value: ({ name }) => name },
    kind: { title: 'Kind', value: ({ kind }) => runKindNames[kind] },
    duration: { title: 'Duration', kind: 'time', value: ({ duration }) => duration },
    distance: { title: 'Distance', kind: 'distance', plain: true, value: ({ distance }) => distance },
    peak: { title: 'Peak stress', kind: 'stress', value: (run) => highest(run) && peakOf(highest(run)!) },
    gauge: { title: 'At gauge', value: (run) => highest(run)?.name },
    load: { title: 'Peak load', kind: 'force', value: (run) => (run.kind === 'static' ? run.peakLoad : null) },
    rate: {
      title: 'Spring rate',
      kind: 'rate',
      value: (run) => (run.kind === 'static' ? run.loadDeflection?.rate : null),
    },
    damage: {
      title: 'Worst damage in one pass',
      kind: 'number',
      value: (run, subject) => worstIn(run, subject) && damageCell(worstIn(run, subject)!),
    },
    life: {
      title: 'Life on this road alone',
      kind: 'distance',
      ...lifeStyle,
      value: (run, subject) => worstIn(run, subject)?.life?.distance,
    },
    share: {
      title: 'Share of the damage',
      kind: 'percent',
      decimals: 1,
      value: ({ name }, { analysis }) => damageByRoad(analysis).rows.find(({ run }) => run === name)?.damage,
    },
  },
};

function ownSpecimen({
  test,
  analysis: {
    histories: [history],
  },
}: FormSubject): SpecimenLife {
  return {
    name: specimenName(test) ?? '',
    batch: test.specimen?.batch ?? '',
    cycles: history?.failure?.cycle ?? history?.cycles,
    runout: !history?.failure,
    fracture: '',
    generated: history?.isGenerated,
  };
}

const specimens: FormList<SpecimenLife> = {
  title: 'A row for each specimen of the chosen life study, or for that of the test',
  rows: (subject) => subject.lifeStudy?.specimens ?? [ownSpecimen(subject)],
  fields: {
    name: { title: 'Specimen', value: specimenTitle },
    batch: { title: 'Batch', value: ({ batch }) => batch },
    stress: { title: 'Stress amplitude', kind: 'stress', value: ({ stress }) => stress },
    stroke: { title: 'Stroke ±', kind: 'length', value: ({ stroke }) => stroke },
    cycles: { title: 'Cycles', ...countStyle, value: ({ cycles }) => cycles },
    outcome: { title: 'Outcome', value: ({ cycles, runout }) => (cycles ? (runout ? 'Run-out' : 'Failed') : null) },
    fracture: { title: 'Where it broke', value: ({ fracture }) => fracture },
  },
};

const checks: FormList<LimitCheck> = {
  title: 'A row for each limit',
  rows: ({ analysis }) => analysis.verdict.checks,
  fields: {
    name: { title: 'Check', value: ({ name, bound }) => `${checkLabel(name)}, ${bound}` },
    limit: {
      title: 'Limit',
      kind: 'number',
      plain: true,
      value: ({ limit, kind }, { units }) => units.fromSi(limit, kind),
    },
    result: {
      title: 'Result',
      kind: 'number',
      value: ({ value, kind }, { units }) => units.fromSi(value ?? NaN, kind),
    },
    unit: { title: 'Unit', value: ({ kind }, { units }) => units.label(kind) },
    outcome: { title: 'Outcome', value: (check, { analysis }) => checkOutcome(check, analysis.verdict).name },
    where: { title: 'Where', value: checkDetail },
  },
};

const doubts: FormList<Doubt> = {
  title: 'A row for each doubt',
  rows: ({ analysis }) => analysis.verdict.doubts,
  fields: {
    cause: { title: 'Cause', value: ({ code }) => causeNames[code] },
    text: { title: 'What was seen', value: (doubt, { units }) => describeFinding(doubt, units) },
  },
};

const equipment: FormList<Equipment> = {
  title: 'A row for each item of equipment',
  rows: ({ test }) => test.equipment ?? [],
  fields: Object.fromEntries(
    equipmentColumns.map(({ key, title }) => [key, { title, value: (item: Equipment) => item[key] }]),
  ),
};

/** `{{gauges.name}}` is the field `name` of the list `gauges`. Users' forms hold these names, so none may change. */
export const listNames: Record<string, FormList> = { gauges, runs, specimens, checks, doubts, equipment };
