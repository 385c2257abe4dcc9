import type { Axis, Plot, Series } from '#app/presentation/plot.ts';
import type { InstalledFigures } from '#app/springs/installed/installed-spring.ts';
import { mountingNames } from '#app/springs/installed/schema.ts';
import type { InstalledStudy } from '#app/springs/installed/study-installed.ts';

type Key = Exclude<keyof InstalledFigures, 'shackleAngle'>;

const axes = {
  deflection: { title: 'Deflection', kind: 'length' },
  load: { title: 'Load', kind: 'force' },
  rate: { title: 'Spring rate', kind: 'rate' },
  seatShift: { title: 'Shift rearwards', kind: 'length' },
  seatRotation: { title: 'Rotation, rear end up', kind: 'angle' },
  windUpStiffness: { title: 'Stiffness', kind: 'rollStiffness' },
} satisfies Partial<Record<Key, Axis>>;

/** A line for each mounting, and the design load as a point. */
function plotOf({ curves, cases }: InstalledStudy, title: string, x: keyof typeof axes, y: keyof typeof axes): Plot {
  const design = cases[0]!.result;
  const lines = curves.map(({ mounting, points }, index): Series => ({
    name: mountingNames[mounting],
    x: points.map((point) => point[x]),
    y: points.map((point) => point[y]),
    style: index === 0 ? 'line' : 'dashed',
  }));
  const marks: Series[] = design
    ? [{ name: 'Design load', x: [design[x]], y: [design[y]], style: 'points', colour: 0 }]
    : [];
  return { title, x: axes[x], y: axes[y], series: [...lines, ...marks] };
}

export function ratePlots(study: InstalledStudy): Plot[] {
  return [
    plotOf(study, 'Installed load against deflection', 'deflection', 'load'),
    plotOf(study, 'Installed rate against deflection', 'deflection', 'rate'),
  ];
}

export function seatPlots(study: InstalledStudy): Plot[] {
  return [
    plotOf(study, 'Path of the seat', 'seatShift', 'deflection'),
    plotOf(study, 'Rotation of the seat', 'deflection', 'seatRotation'),
    plotOf(study, 'Wind-up stiffness', 'deflection', 'windUpStiffness'),
  ];
}

/** The loop is thin, so half its height has a plot of its own. Empty without a friction coefficient. */
export function frictionPlots({ loop }: InstalledStudy): Plot[] {
  if (loop.length === 0) return [];
  const x = loop.map(({ deflection }) => deflection);
  return [
    {
      title: 'Friction loop',
      x: axes.deflection,
      y: axes.load,
      series: [
        { name: 'Loading', x, y: loop.map(({ loadingLoad }) => loadingLoad) },
        { name: 'Unloading', x, y: loop.map(({ unloadingLoad }) => unloadingLoad) },
      ],
    },
    {
      title: 'Friction force',
      x: axes.deflection,
      y: { title: "Half the loop's height", kind: 'force', min: 0 },
      series: [{ name: 'Friction force', x, y: loop.map(({ frictionForce }) => frictionForce) }],
    },
  ];
}
