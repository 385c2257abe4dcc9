import type { Material } from '#app/materials/material.ts';
import type { Plot } from '#app/presentation/plot.ts';

/** Each curve as far as its reference point. Beyond that, a test's choice of Miner rule settles its slope. */
export function snCurvesPlot({ name, snCurves }: Material): Plot {
  return {
    title: `S-N curves of ${name}`,
    x: { title: 'Cycles', log: true },
    y: { title: 'Stress amplitude', kind: 'stress', log: true },
    series: snCurves.map(({ name, amplitude, cycles, slope }) => {
      const lives = [cycles / 100, cycles / 10, cycles];
      return { name, x: lives, y: lives.map((life) => amplitude * (cycles / life) ** (1 / slope)) };
    }),
  };
}
