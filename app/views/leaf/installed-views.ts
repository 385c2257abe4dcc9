import { greatest } from 'd3-array';
import type { Material } from '#app/materials/material.ts';
import type { Figure } from '#app/presentation/table.ts';
import { FRICTION_CAVEAT, stickWarnings } from '#app/springs/installed/friction.ts';
import type { InstalledFigures } from '#app/springs/installed/installed-spring.ts';
import { leafPeaksOf } from '#app/springs/installed/leaf-shapes.ts';
import { eyeStressOf } from '#app/springs/installed/load-cases.ts';
import { mountingNames } from '#app/springs/installed/schema.ts';
import { type Frame, type InstalledStudy, studyInstalled } from '#app/springs/installed/study-installed.ts';
import { overStrength, shapeWarnings, strengthsOf, worstLeafWarnings } from '#app/springs/leaf/design-warnings.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export { FRICTION_CAVEAT, studyInstalled, type InstalledStudy };

export const INSTALLED_METHOD =
  'Curved leaves at large deflection, without stretch or shear. They touch at their tips only, and have no clips.';

/** Of any load on the slider. */
export function frameFigures({ figures, shapes }: Frame, bump: InstalledFigures): Figure[] {
  const length = (label: string, value: number, hint?: string): Figure => ({
    label,
    kind: 'length',
    value,
    hint,
    beside: Math.max(0.1, bump.deflection),
  });
  const angle = (label: string, value: number, hint: string): Figure => ({
    label,
    kind: 'angle',
    value,
    hint,
    decimals: 1,
  });
  const peak = Math.max(...leafPeaksOf(shapes).map(({ stress }) => Math.abs(stress)));
  return [
    length('Deflection', figures.deflection),
    length('Camber', figures.camber),
    length('Span', figures.span, 'Between the centres of the eyes'),
    { label: 'Peak stress', kind: 'stress', value: peak, beside: Math.max(peak, 1e8) },
    length('Seat shift', figures.seatShift, 'Rearwards'),
    angle('Seat rotation', figures.seatRotation, 'Positive when its rear end rises'),
    ...(figures.shackleAngle === null
      ? []
      : [
          angle('Shackle angle', figures.shackleAngle, 'From the vertical, positive when the eye is behind the hanger'),
        ]),
  ];
}

/** At the design load. Without a solution there are no values. */
export function installedFigures({ mounting, cases }: InstalledStudy): Figure[] {
  const result = cases[0]!.result;
  const hint = 'At the design load, without friction';
  return [
    { label: `Rate ${mountingNames[mounting].toLowerCase()}`, kind: 'rate', value: result?.rate ?? null, hint },
    { label: 'Design deflection', kind: 'length', value: result?.deflection ?? null, hint },
    { label: 'Design camber', kind: 'length', value: result?.camber ?? null, hint },
    { label: 'Design stress', kind: 'stress', value: result?.peakStress ?? null, hint },
    { label: 'Wind-up stiffness', kind: 'rollStiffness', value: result?.windUpStiffness ?? null, hint },
  ];
}

export function frictionFigures({ friction }: InstalledStudy): Figure[] {
  if (!friction) return [];
  const { loadingLoad, unloadingLoad, frictionForce, energyPerCycle } = friction;
  const hint = 'At the deflection of the design load';
  return [
    { label: 'Loading', kind: 'force', value: loadingLoad, hint },
    { label: 'Unloading', kind: 'force', value: unloadingLoad, hint },
    {
      label: 'Friction force',
      kind: 'force',
      value: frictionForce,
      beside: loadingLoad / 10,
      hint: 'Half their difference',
    },
    ...(energyPerCycle === undefined
      ? []
      : [
          {
            label: 'Energy per cycle',
            kind: 'moment' as const,
            value: energyPerCycle,
            digits: 3,
            hint: 'Too high for small strokes, where the tips stick',
          },
        ]),
  ];
}

/** Those of the worst stated load case, and of the model. */
export function installedNotices(study: InstalledStudy, material: Material | undefined, units: DisplayUnits): string[] {
  const { pack, cases, friction, loop } = study;
  const strengths = strengthsOf(material);
  const solved = cases.flatMap(({ name, result, assumed }, index) =>
    result && (!assumed || index === 0) ? [{ name, ...result }] : [],
  );
  const worst = greatest(solved, (a, b) => a.peakStress - b.peakStress);
  const eyeStress = Math.max(0, ...solved.map((result) => eyeStressOf(pack, result) ?? 0));
  const rolling = pack.method === 'contact' ? pack.leaves.filter(({ profile }) => profile !== 'parabolic').length : 0;
  const assumedLoad = `No design load is given, so the design figures are at an assumed ${units.format(cases[0]!.load, 'force')}.`;
  return [
    ...(cases[0]!.assumed ? [assumedLoad] : []),
    ...(worst ? worstLeafWarnings(worst.leafPeaks, strengths, units).map((each) => `${worst.name}: ${each}`) : []),
    ...shapeWarnings(pack, units),
    ...overStrength('By the open-ring estimate an eye', eyeStress, strengths, units),
    ...stickWarnings(friction ? [friction, ...loop] : []),
    ...(rolling > 1
      ? ['Here the leaves touch at their tips only. A helper leaf that rolls into contact takes up load differently.']
      : []),
  ];
}
