import type { TestAnalysis } from '#app/analysis/result.ts';
import { given, type Figure, type FigureGroup } from '#app/presentation/table.ts';
import { damageFigures, lifeFigures } from '#app/views/fatigue/life-tables.ts';

function stressGroup({ peak, runs }: TestAnalysis): FigureGroup {
  const stress = runs.find(({ name }) => name === peak?.run)?.hasBaseline ? 'Total stress' : 'Stress without baseline';
  return {
    title: 'Highest stress',
    figures: given([
      { label: 'Gauge', value: peak?.gauge },
      { label: 'Run', value: peak?.run },
      { label: stress, kind: 'stress', value: peak?.stress },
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

/** The figures that a test is quoted by. */
export function headlineGroups(analysis: TestAnalysis): FigureGroup[] {
  return [stressGroup(analysis), lifeGroup(analysis)].filter(({ figures }) => figures.length > 0);
}
