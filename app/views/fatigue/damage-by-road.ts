import { sum } from 'd3-array';
import type { TestAnalysis } from '#app/analysis/result.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { Table } from '#app/presentation/table.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';

export interface RoadShare {
  run: string;
  distance: number | undefined;
  damage: number | undefined;
}

function asRecorded(analysis: TestAnalysis, gauge: string): RoadShare[] {
  const roads = runsOfKind(analysis, 'dynamic').filter(({ endurance }) => !endurance);
  const damages = roads.map(({ gauges }) => gauges.find(({ name }) => name === gauge)?.damage ?? undefined);
  const whole = roads.every(({ distance }) => distance) ? sum(roads, ({ distance }) => distance) : undefined;
  return roads.map(({ name, distance }, index) => ({
    run: name,
    distance: whole && distance! / whole,
    damage: damages[index] && damages[index] / sum(damages),
  }));
}

/** At the gauge of the shortest life: in the duty cycle, or without one, in one pass of each road. */
export function damageByRoad(analysis: TestAnalysis): Table<RoadShare> {
  const worst = analysis.fatigue?.governing;
  const duty = solved(analysis.fatigue?.dutyCycle);
  const ofDuty = duty?.mix.map(({ run, share }, index) => ({
    run,
    distance: share,
    damage: duty.worst.damageShares[index],
  }));
  const rows = worst?.damage ? (ofDuty ?? asRecorded(analysis, worst.name)) : [];
  const share = { kind: 'percent', decimals: 1 } as const;
  return {
    title: `Share of the damage by road, at gauge ${worst?.name}, ${duty ? 'in the duty cycle' : 'in one pass of each'}`,
    rows: rows.length > 1 ? rows : [],
    columns: [
      { title: 'Road', value: ({ run }) => run },
      { title: 'Share of the distance', ...share, value: ({ distance }) => distance },
      { title: 'Share of the damage', ...share, value: ({ damage }) => damage },
    ],
  };
}
