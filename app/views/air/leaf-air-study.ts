import { max } from 'd3-array';
import type { Material } from '#app/materials/material.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import { leafAirState, solveLeafAir, type LeafAirResult } from '#app/springs/air/leaf-air/mechanics.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import { naturalFrequency } from '#app/springs/air/measured.ts';
import { overStrength, strengthsOf } from '#app/springs/leaf/design-warnings.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { figuresOf, measuredRide, traceCurve, type Quantity, type Study } from './study.ts';

const LOAD_AXIS = { title: 'Load', kind: 'force' } as const;
const FREQUENCY_AXIS = { title: 'Natural frequency', kind: 'frequency' } as const;

export function leafAirFigures(design: LeafAir, result: LeafAirResult): Quantity[] {
  return figuresOf([
    ['Natural frequency', 'frequency', result.naturalFrequency ?? null],
    ['Leaf set deflection', 'length', result.leafDeflection],
    ['Leaf stress', 'stress', result.leafStress],
    ['Load', 'force', design.load],
    ['Load on the leaf', 'force', result.leafLoad],
    ['Load on the air spring', 'force', result.airLoad ?? null],
    ['Gauge pressure', 'pressure', result.gaugePressure ?? null],
    ['Dynamic rate', 'rate', result.rate ?? null],
    ['Minimum usable load', 'force', result.leafLoad],
    ['Maximum usable load', 'force', result.greatestLoad],
    ['RMS error in frequency', 'percent', result.frequencyRmsError],
  ]);
}

/** The same suspension with the leaf set less and more far, each over its own range of loads. */
function deflectionCurves(design: LeafAir, deflection: number, topLoad: number, units: DisplayUnits): Series[] {
  return [1, 0.6, 0.8, 1.2, 1.4].flatMap((share, colour) => {
    const other = { ...design, leafDeflection: share * deflection };
    const leastLoad = other.leafRate * other.leafDeflection;
    if (leastLoad >= topLoad) return [];
    const label = units.format(other.leafDeflection, 'length', 3) + (share === 1 ? ', as set' : '');
    return traceCurve(
      label,
      colour,
      evenlySpaced(leastLoad, topLoad, 60),
      (load) => leafAirState(other, load)?.naturalFrequency,
    );
  });
}

export function studyLeafAir(design: LeafAir, units = siUnits, material?: Material): Study {
  const result = solveLeafAir(design, units);
  const { leafLoad, leafDeflection, greatestLoad = 2.5 * leafLoad } = result;
  const topLoad = max([greatestLoad, design.load, ...design.measured.map(({ load }) => load)])!;
  const loads = evenlySpaced(leafLoad, topLoad, 60);
  const ends = [leafLoad, topLoad];
  const target = { axis: 'y', value: design.targetFrequency, label: 'Target' } as const;
  const { workingPressure } = design.air;
  const plots: Plot[] = [
    {
      title: 'Frequency against load',
      x: LOAD_AXIS,
      y: FREQUENCY_AXIS,
      series: [
        traceCurve('Leaf and air', 0, loads, (load) => leafAirState(design, load)?.naturalFrequency),
        // The fair rival is a leaf stiff enough to stand at the same height under the design load.
        traceCurve('A leaf alone, level at the design load', 1, loads, (load) =>
          naturalFrequency(design.load / leafDeflection, load),
        ),
        traceCurve('This leaf alone', 2, loads, (load) => naturalFrequency(design.leafRate, load)),
        ...measuredRide(design.measured),
      ],
      guides: [target],
    },
    {
      title: 'Other set deflections',
      x: LOAD_AXIS,
      y: FREQUENCY_AXIS,
      series: deflectionCurves(design, leafDeflection, topLoad, units),
      guides: [target],
    },
    {
      title: 'Pressure against load',
      x: LOAD_AXIS,
      y: { title: 'Gauge pressure', kind: 'pressure' },
      series: [traceCurve('Pressure', 0, loads, (load) => leafAirState(design, load)?.gaugePressure)],
      guides: workingPressure ? [{ axis: 'y', value: workingPressure, label: 'Working pressure' }] : [],
    },
    {
      title: 'Load shares',
      x: LOAD_AXIS,
      y: { title: 'Load carried', kind: 'force' },
      series: [
        traceCurve('Air spring', 0, loads, (load) => leafAirState(design, load)?.airLoad),
        traceCurve('Leaf', 1, ends, () => leafLoad),
      ],
    },
  ];
  const warnings = [
    ...(result.refusal ? [result.refusal] : []),
    ...overStrength('At its set deflection the leaf', result.leafStress ?? null, strengthsOf(material), units),
    ...result.warnings,
  ];
  return { figures: leafAirFigures(design, result), warnings, plots };
}
