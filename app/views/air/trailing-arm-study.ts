import { extent } from 'd3-array';
import type { Material } from '#app/materials/material.ts';
import { evenlySpaced, logSpaced } from '#app/numeric/spacing.ts';
import type { Plot } from '#app/presentation/plot.ts';
import {
  airShare,
  armFrequency,
  combinedRate,
  solveTrailingArm,
  type TrailingArmResult,
} from '#app/springs/air/trailing-arm/mechanics.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import { strengthsOf } from '#app/springs/leaf/design-warnings.ts';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { figuresOf, measuredRide, traceCurve, type Quantity, type Study } from './study.ts';

export function trailingArmFigures(design: TrailingArm, result: TrailingArmResult): Quantity[] {
  const stress = design.leaf ? 'Peak leaf stress' : 'Leaf stress at the axle';
  return figuresOf([
    ['Combined rate', 'rate', result.rate],
    ['Rate with a rigid link', 'rate', result.rigidLinkRate],
    ['Natural frequency', 'frequency', result.naturalFrequency],
    ['Leaf rate', 'rate', result.leafRate],
    ['Air spring rate', 'rate', result.airRate],
    ['Load on the leaf', 'force', result.leafForce],
    ['Load on the air spring', 'force', result.airForce],
    ['Gauge pressure', 'pressure', result.gaugePressure],
    [stress, 'stress', result.leafStress],
    ['Leaf stress in roll', 'stress', result.leafStressInRoll],
    ['Roll moment', 'moment', result.rollMoment],
    ['Roll stiffness', 'rollStiffness', result.rollStiffness],
    ['Braking force', 'force', result.brakingForce],
    ['Eye stress', 'stress', result.eyeStress],
    ['RMS error in frequency', 'percent', result.frequencyRmsError],
  ]);
}

function ratePlots(design: TrailingArm, { leafRate, airRate, rate, rigidLinkRate }: TrailingArmResult): Plot[] {
  const y = { title: 'Combined rate', kind: 'rate' } as const;
  const leafRates = logSpaced(leafRate / 10, leafRate * 30, 60);
  const airArms = evenlySpaced(design.airArm / 4, design.airArm * 2, 60);
  const withArm = (stiffness: number) => (airArm: number) => combinedRate({ ...design, airArm }, stiffness, airRate);
  return [
    {
      title: 'Rate against leaf rate',
      x: { title: 'Leaf rate', kind: 'rate', log: true },
      y,
      series: [
        traceCurve('Leaf and air', 0, leafRates, (stiffness) => combinedRate(design, stiffness, airRate)),
        traceCurve('Rigid link', 1, leafRates, () => rigidLinkRate, 'dashed'),
        traceCurve('This design', 0, [leafRate], () => rate, 'points'),
      ],
    },
    {
      title: 'Rate against air arm',
      x: { title: 'Axle to air spring', kind: 'length' },
      y,
      series: [
        traceCurve('Leaf and air', 0, airArms, withArm(leafRate)),
        traceCurve('Rigid link', 1, airArms, withArm(Infinity), 'dashed'),
        traceCurve('This design', 0, [design.airArm], () => rate, 'points'),
      ],
    },
  ];
}

function loadPlots(design: TrailingArm): Plot[] {
  const around = design.load ? [0.3 * design.load, 1.5 * design.load] : [];
  const [least, most] = extent([...around, ...design.measured.flatMap(({ load }) => [0.9 * load, 1.1 * load])]);
  if (least === undefined) return [];
  const loads = evenlySpaced(least, most, 60);
  const x = { title: 'Load', kind: 'force' } as const;
  return [
    {
      title: 'Frequency against load',
      x,
      y: { title: 'Natural frequency', kind: 'frequency' },
      series: [traceCurve('Model', 0, loads, armFrequency(design)), ...measuredRide(design.measured)],
    },
    {
      title: 'Load shares',
      x,
      y: { title: 'Load carried', kind: 'force' },
      series: [
        traceCurve('Air spring', 0, loads, (load) => airShare(design) * load),
        traceCurve('Leaf', 1, loads, (load) => (1 - airShare(design)) * load),
      ],
    },
  ];
}

function stressPlots({ leaf }: TrailingArm, { leafForce }: TrailingArmResult): Plot[] {
  if (!leaf || !leafForce) return [];
  const { curve } = analyseTaperLeaf({ ...leaf, load: leafForce });
  return [
    {
      title: 'Leaf stress',
      x: { title: 'From the clamp edge', kind: 'length' },
      y: { title: 'Stress', kind: 'stress' },
      series: [
        { name: 'At the design load', x: curve.map(({ position }) => position), y: curve.map(({ stress }) => stress) },
      ],
    },
  ];
}

/** Against the yield strength, or the tensile strength of a material that gives none. */
function strengthWarnings(result: TrailingArmResult, material: Material | undefined, units: DisplayUnits): string[] {
  const { yieldStrength, tensileStrength } = strengthsOf(material);
  const limit = yieldStrength ?? tensileStrength ?? Infinity;
  const over = `over the ${yieldStrength ? 'yield' : 'tensile'} strength of ${units.format(limit, 'stress')}`;
  const places = [
    ['The leaf', result.leafStressInRoll ?? result.leafStress, 'Thicken it, or move the air spring nearer the axle.'],
    ['Under braking the eye', result.eyeStress, 'Thicken it, or wind it tighter.'],
  ] as const;
  return places.flatMap(([place, stress = 0, remedy]) =>
    stress > limit ? [`${place} reaches ${units.format(stress, 'stress')}, ${over}. ${remedy}`] : [],
  );
}

export function studyTrailingArm(design: TrailingArm, units = siUnits, material?: Material): Study {
  const result = solveTrailingArm(design, units);
  return {
    figures: trailingArmFigures(design, result),
    warnings: [...result.warnings, ...strengthWarnings(result, material, units)],
    plots: [...ratePlots(design, result), ...loadPlots(design), ...stressPlots(design, result)],
  };
}
