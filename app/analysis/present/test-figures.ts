import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import type { GaugeLife } from '#app/fatigue/gauge-life.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { TestAnalysis } from '../result.ts';

/** A life by distance where there is one, and otherwise in repeats of the run. */
function lifeFigure(place: string, { name, life }: GaugeLife): Figure {
  const where = `${place}, gauge ${name}`;
  if (!life) return { label: `Life: ${where}`, value: 'Static failure' };
  return life.distance === null
    ? { label: `Life in repeats: ${where}`, kind: 'number', digits: 3, estimate: true, value: life.repeats }
    : { label: `Life: ${where}`, kind: 'distance', digits: 3, estimate: true, value: life.distance };
}

/** The worst gauge of the duty cycle and of each run. */
export function lifeFigures({ runs, dutyCycle, bench }: FatigueAssessment): Figure[] {
  const figures = runs.flatMap(({ name, worst }) => (worst ? [lifeFigure(name, worst)] : []));
  if (dutyCycle && !('problem' in dutyCycle)) figures.unshift(lifeFigure('duty cycle', dutyCycle.worst));
  if (bench && !('problem' in bench)) {
    figures.push(
      { label: 'Bench test of equal damage: stroke either way', kind: 'length', value: bench.stroke },
      { label: 'Bench test of equal damage: cycles', kind: 'number', digits: 3, estimate: true, value: bench.cycles },
    );
  }
  return figures;
}

export function testFigures({ peak, runs, fatigue }: TestAnalysis): Figure[] {
  const lives = fatigue ? lifeFigures(fatigue) : [];
  if (!peak) return lives;
  const stress = runs.find(({ name }) => name === peak.run)!.hasBaseline ? 'total stress' : 'stress without baseline';
  return [{ label: `Peak ${stress}: ${peak.run}, gauge ${peak.gauge}`, kind: 'stress', value: peak.stress }, ...lives];
}
