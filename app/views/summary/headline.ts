import type { Endurance, TestAnalysis } from '#app/analysis/result.ts';
import { lastRunOf } from '#app/analysis/rig-count.ts';
import { type Figure, type FigureGroup, given } from '#app/presentation/table.ts';
import { countStyle, countText } from '#app/views/fatigue/endurance.ts';
import { damageFigures, lifeFigures } from '#app/views/fatigue/life-tables.ts';
import { isTotalStress } from '#app/views/runs/names.ts';

/** An estimate that is above the gauges by less than this share says nothing new. */
const SAME_PEAK = 0.005;

function estimateFigures(peak: TestAnalysis['peak']): Figure[] {
  if (!peak?.estimated || peak.estimated.stress < (1 + SAME_PEAK) * Math.abs(peak.stress)) return [];
  const { leaf, side, stress } = peak.estimated;
  return [
    {
      label: `Estimated, leaf ${leaf} ${side}`,
      kind: 'stress',
      hint: 'The highest point of the model, scaled to the gauges',
      value: stress,
    },
  ];
}

function enduranceGroup(history: Endurance): FigureGroup {
  const { runs, failure, cycles } = history;
  return {
    title: failure ? 'The spring failed on the rig' : 'Endurance',
    figures: [
      failure || runs.length === 1
        ? { label: 'Run', value: lastRunOf(history) }
        : { label: 'Runs', value: String(runs.length) },
      {
        label: failure ? 'Failed at cycle' : 'Cycles with no failure seen',
        ...countStyle,
        value: failure?.cycle ?? cycles,
      },
    ],
  };
}

function stressGroup({ peak, runs }: TestAnalysis): FigureGroup {
  const run = runs.find(({ name }) => name === peak?.run);
  const stress = run && isTotalStress(run) ? 'Total stress' : 'Stress without baseline';
  return {
    title: 'Highest stress',
    figures: given([
      peak?.rosette ? { label: 'Rosette', value: peak.rosette } : { label: 'Gauge', value: peak?.gauge },
      { label: 'Run', value: peak?.run },
      { label: peak?.rosette ? `Principal ${stress.toLowerCase()}` : stress, kind: 'stress', value: peak?.stress },
      ...estimateFigures(peak),
    ]),
  };
}

function lifeGroup({ fatigue }: TestAnalysis): FigureGroup {
  const worst = fatigue?.governing;
  if (!worst) return { title: 'Shortest life', figures: [] };
  const figures: Figure[] =
    worst.run === null
      ? [{ label: 'Over', value: 'The duty cycle' }, ...lifeFigures(worst)]
      : [{ label: 'Run', value: worst.run }, ...damageFigures(worst)];
  return { title: 'Shortest life', figures: [{ label: 'Worst gauge', value: worst.name }, ...figures] };
}

/** Undefined unless a crack was detected on the rig. */
export function describeRigFailure({ histories }: TestAnalysis): string | undefined {
  const failed = histories.find(({ failure }) => failure);
  return (
    failed &&
    `The spring failed on the rig at cycle ${countText(failed.failure!.cycle)}, in run "${lastRunOf(failed)}".`
  );
}

/** The figures that a test is quoted by. */
export function headlineGroups(analysis: TestAnalysis): FigureGroup[] {
  return [stressGroup(analysis), lifeGroup(analysis), ...analysis.histories.map(enduranceGroup)].filter(
    ({ figures }) => figures.length > 0,
  );
}
