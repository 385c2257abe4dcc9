import type { RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import { readsGauges, runKindNames } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import { mountingNames } from '#app/springs/installed/schema.ts';
import { sentence } from '#app/text/words.ts';

export const layoutColumns: Column<Gauge>[] = [
  { title: 'Gauge', value: ({ name }) => name },
  { title: 'Leaf', kind: 'number', value: ({ leaf }) => leaf },
  { title: 'Side', value: ({ side }) => side && sentence(side) },
  { title: 'From the centre bolt', kind: 'length', plain: true, value: ({ position }) => position },
  { title: 'Face', value: ({ face }) => sentence(face) },
  { title: 'Direction', kind: 'angle', plain: true, value: ({ direction }) => direction },
  { title: 'Angle round the hole', kind: 'angle', plain: true, value: ({ holeAngle }) => holeAngle },
  { title: 'Rosette', value: ({ rosette }) => rosette },
  { title: 'Correction factor', kind: 'number', plain: true, value: correctionFactor },
];

/** What a gauge's readings are multiplied by, where that is not 1. A reversed polarity makes it negative. */
export function correctionFactor({ calibration }: Gauge): number | undefined {
  const factor = (calibration && 'gain' in calibration ? calibration.gain : 1) * (calibration?.reversed ? -1 : 1);
  return factor === 1 ? undefined : factor;
}

export const runColumns: Column<RunAnalysis>[] = [
  { title: 'Run', value: ({ name }) => name },
  { title: 'Kind', value: ({ kind }) => runKindNames[kind] },
  { title: 'Duration', kind: 'time', value: ({ duration }) => duration },
  { title: 'Sample rate', kind: 'frequency', plain: true, value: ({ sampleRate }) => sampleRate },
  { title: 'Distance', kind: 'distance', plain: true, digits: 5, value: ({ distance }) => distance },
];

export const baselineColumn: Column<RunAnalysis> = {
  title: 'Zero and baseline',
  value: ({ kind, baseline }) => (readsGauges(kind) ? baseline : null),
};

export function conditionFigures(test: Test, analysis: TestAnalysis): Figure[] {
  const { date, operator, rig, temperature } = test.conditions;
  return [
    { label: 'Date', value: date },
    { label: 'Operator', value: operator },
    { label: 'Vehicle or rig', value: rig },
    { label: 'Mounting', value: test.mounting && mountingNames[test.mounting] },
    { label: 'Temperature', kind: 'temperature', plain: true, value: temperature },
    {
      label: 'Modulus',
      name: 'Modulus',
      kind: 'modulus',
      plain: true,
      value: analysis.modulus ?? undefined,
    },
  ];
}
