import { sum } from 'd3-array';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { MeasuredGauge, RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { Column, Table } from '#app/presentation/table.ts';
import type { Cut } from '#app/signals/processing.ts';
import { peakGauge } from './run-figures.ts';

/** At the gauge that governs the life: in the duty cycle, or without one, in one pass of each run. */
function damageShare({ fatigue, runs }: TestAnalysis, run: RunAnalysis): number | undefined {
  const duty = solved(fatigue?.dutyCycle);
  if (duty) return duty.worst.damageShares[duty.mix.findIndex((part) => part.run === run.name)];
  if (fatigue?.dutyCycle || run.kind !== 'dynamic') return undefined;
  const damageIn = (each: RunAnalysis): number | undefined =>
    (each.kind === 'dynamic' ? each.gauges.find(({ name }) => name === fatigue?.governing?.name)?.damage : null) ??
    undefined;
  const share = damageIn(run)! / sum(runs, damageIn);
  return Number.isNaN(share) ? undefined : share;
}

/** The results that stand beside the settings in the table of all runs. */
export function runRowResults(analysis: TestAnalysis | undefined): Column<{ id: string }>[] {
  const of =
    (figure: (run: RunAnalysis) => number | null | undefined) =>
    ({ id }: { id: string }): number | null | undefined => {
      const run = analysis?.runs.find((each) => each.id === id);
      return run && figure(run);
    };
  const peak = ({ gauges }: RunAnalysis): number | undefined => gauges[0] && peakOf(peakGauge<MeasuredGauge>(gauges)!);
  const bySpeed: Column<{ id: string }> = {
    title: 'By speed',
    kind: 'distance',
    hint: 'The distance from the speed channel. It is used unless one is typed',
    value: of((run) => run.distanceBySpeed),
  };
  return [
    ...(analysis?.runs.some((run) => run.distanceBySpeed) ? [bySpeed] : []),
    { title: 'Peak', kind: 'stress', hint: 'The stress furthest from zero, with the baseline', value: of(peak) },
    {
      title: 'Of the damage',
      kind: 'percent',
      decimals: 1,
      hint: 'At the worst gauge: in the duty cycle, or without one, in one pass of each run',
      value: of((run) => damageShare(analysis!, run)),
    },
  ];
}

export function cutTable({ runs }: TestAnalysis): Table<Cut & { run: string }> {
  return {
    title: 'Parts left out',
    rows: runs.flatMap(({ name, cuts }) => cuts.map((cut) => ({ ...cut, run: name }))),
    columns: [
      { title: 'Run', value: ({ run }) => run },
      { title: 'From', kind: 'time', plain: true, value: ({ start }) => start },
      { title: 'To', kind: 'time', plain: true, value: ({ end }) => end },
      { title: 'Reason', value: ({ reason }) => reason },
    ],
  };
}
