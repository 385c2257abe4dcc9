import { governingCount } from '#app/analysis/governing-count.ts';
import type { TestAnalysis } from '#app/analysis/result.ts';
import { type Figure, type FigureGroup, given } from '#app/presentation/table.ts';
import { formatPlain } from '#app/units/format-number.ts';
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

function enduranceGroup({ runs }: TestAnalysis): FigureGroup {
  const count = governingCount(runs);
  const figures: Figure[] = count
    ? [
        { label: 'Run', value: count.run },
        {
          label: count.hasFailed ? 'Failed at cycle' : 'Cycles with no failure seen',
          kind: 'cycles',
          plain: true,
          digits: 15,
          value: count.cycles,
        },
      ]
    : [];
  return { title: count?.hasFailed ? 'The spring failed on the rig' : 'Endurance', figures };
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
export function describeRigFailure({ runs }: TestAnalysis): string | undefined {
  const count = governingCount(runs);
  if (!count?.hasFailed) return undefined;
  return `The spring failed on the rig at cycle ${formatPlain(count.cycles, 15)}, in run "${count.run}".`;
}

/** The figures that a test is quoted by. */
export function headlineGroups(analysis: TestAnalysis): FigureGroup[] {
  return [stressGroup(analysis), lifeGroup(analysis), enduranceGroup(analysis)].filter(
    ({ figures }) => figures.length > 0,
  );
}
