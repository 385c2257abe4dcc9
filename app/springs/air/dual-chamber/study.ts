import { extent, sort } from 'd3-array';
import { logSpaced } from '#app/numeric/spacing.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { formatNumber } from '#app/units/format-number.ts';
import type { KeyFigure } from '../../spring-type.ts';
import { figuresOf, traceCurve, type Curve, type CurveSet, type Study } from '../study.ts';
import { LAMINAR_REYNOLDS, tubeFlow, TURBULENT_REYNOLDS, type ComplexStiffness } from './chambers.ts';
import { SAME_AMPLITUDE, springStiffness, sweepsOf, type Sweep } from './diaphragm.ts';
import { floorAmplitudeOf, floorResponse, resonanceBand } from './isolation.ts';
import { lossFactorOf, MACH_LIMIT, solveDualChamber, type DualChamberResult } from './mechanics.ts';
import type { DualChamber } from './schema.ts';

const FREQUENCY_AXIS = { title: 'Frequency', kind: 'frequency', logarithmic: true } as const;
const MOST_SWEEPS = 8;

export function dualChamberFigures(result: DualChamberResult): KeyFigure[] {
  return [
    ...figuresOf([
      ['Stiffness', 'rate', result.stiffness],
      ['Loss factor', 'number', result.lossFactor],
      ['Air, both chambers', 'rate', result.lowFrequencyStiffness],
      ['Air, top chamber', 'rate', result.highFrequencyStiffness],
      ['Peak loss factor', 'number', result.peakLossFactor],
      ['Peak loss frequency', 'frequency', result.peakLossFrequency],
      ['Piston area', 'area', result.pistonArea],
      ['Balanced payload', 'mass', result.balancedPayload],
      ['Resonance', 'frequency', result.resonanceFrequency],
      ['Peak transmissibility', 'number', result.peakTransmissibility],
      ['RMS error in stiffness', 'percent', result.stiffnessRmsError],
      ['RMS error in loss factor', 'percent', result.lossFactorRmsError],
    ]),
    { label: 'Flow in the tube', text: `${result.flowRegime}, Re ${formatNumber(result.reynolds, 2)}` },
  ];
}

/** The amplitudes to draw, each with the points measured at it. */
function sweepsToDraw({ curveAmplitudes, measured, amplitude }: DualChamber): Sweep[] {
  const sweeps = sweepsOf(measured);
  const spread = sweeps.length > 0 ? [] : [amplitude / 3, amplitude, 3 * amplitude];
  const isMeasured = (at: number): boolean =>
    sweeps.some((sweep) => Math.abs(Math.log(sweep.amplitude / at)) < Math.log(SAME_AMPLITUDE));
  const others = (curveAmplitudes.length > 0 ? curveAmplitudes : spread).filter((at) => !isMeasured(at));
  return sort([...sweeps, ...others.map((at) => ({ amplitude: at, points: [] }))], (sweep) => sweep.amplitude);
}

interface Drawing {
  design: DualChamber;
  sweeps: Sweep[];
  frequencies: number[];
  named(amplitude: number): string;
}

/** One part of the complex stiffness for each amplitude, beside the laminar model, which knows no amplitude. */
function stiffnessCurves(
  { design, sweeps, frequencies, named }: Drawing,
  part: (stiffness: ComplexStiffness) => number,
): Curve[] {
  const [model, laminar] = [springStiffness(design), springStiffness({ ...design, flow: 'laminar' })];
  const stride = Math.ceil(sweeps.length / MOST_SWEEPS);
  const curves = sweeps.flatMap(({ amplitude, points }, index): Curve[] => {
    const family = Math.floor(index / stride);
    const line = traceCurve(named(amplitude), family, frequencies, (at) => part(model(amplitude, at)));
    const measured = points.map(({ frequency, stiffness, lossFactor }) => ({
      x: frequency,
      y: part({ real: stiffness, imaginary: stiffness * lossFactor }),
    }));
    const dots: Curve = { label: `${named(amplitude)}, measured`, style: 'points', family, points: measured };
    return [...(index % stride === 0 ? [line] : []), ...(points.length > 0 ? [dots] : [])];
  });
  if (design.flow === 'laminar') return curves;
  const family = Math.ceil(sweeps.length / stride);
  return [
    ...curves,
    traceCurve('Laminar model', family, frequencies, (at) => part(laminar(design.amplitude, at)), 'dashed'),
  ];
}

function flowChart({ design, sweeps, frequencies, named }: Drawing): CurveSet {
  const drawn = sweeps.slice(0, MOST_SWEEPS);
  const unit = tubeFlow(design, 1, 1);
  const limits = [
    ['Laminar below', LAMINAR_REYNOLDS],
    ['Turbulent above', TURBULENT_REYNOLDS],
    [`Mach ${MACH_LIMIT}`, (unit.reynolds * MACH_LIMIT) / unit.mach],
  ] as const;
  const ends = [frequencies[0]!, frequencies.at(-1)!];
  return {
    title: 'Flow regime',
    x: FREQUENCY_AXIS,
    y: { title: 'Reynolds number', kind: 'number', logarithmic: true },
    curves: [
      ...drawn.map(({ amplitude }, family) =>
        traceCurve(named(amplitude), family, frequencies, (at) => tubeFlow(design, amplitude, at).reynolds),
      ),
      ...limits.map(([label, reynolds], index) =>
        traceCurve(label, drawn.length + index, ends, () => reynolds, 'dashed'),
      ),
    ],
  };
}

function transmissibilityChart({ design, named }: Drawing, resonance: number): CurveSet {
  const [low, high] = resonanceBand(design);
  const frequencies = sort([...logSpaced(low / 4, high * 8, 120), ...logSpaced(low, high, 60), resonance]);
  const trace = (label: string, family: number, variant: DualChamber, style: Curve['style']): Curve => {
    const responseAt = floorResponse(variant);
    return traceCurve(label, family, frequencies, (at) => responseAt(at).transmissibility, style);
  };
  return {
    title: 'Transmissibility',
    x: FREQUENCY_AXIS,
    y: { title: 'Payload motion over floor motion', kind: 'number', logarithmic: true },
    curves: [
      trace(`Floor moving ${named(floorAmplitudeOf(design))}`, 0, design, 'line'),
      ...(design.flow === 'laminar' ? [] : [trace('Laminar model', 1, { ...design, flow: 'laminar' }, 'dashed')]),
    ],
  };
}

export function studyDualChamber(design: DualChamber, units: DisplayUnits = siUnits): Study {
  const result = solveDualChamber(design, units);
  const shown = [0.1, 30, design.frequency, ...design.measured.map(({ frequency }) => frequency)];
  const drawing: Drawing = {
    design,
    sweeps: sweepsToDraw(design),
    frequencies: logSpaced(...(extent(shown) as [number, number]), 120),
    named: (amplitude) => units.formatInput(Number(amplitude.toPrecision(2)), 'microLength'),
  };
  const charts: CurveSet[] = [
    {
      title: 'Stiffness',
      x: FREQUENCY_AXIS,
      y: { title: 'Stiffness', kind: 'rate' },
      curves: stiffnessCurves(drawing, ({ real }) => real),
    },
    {
      title: 'Loss factor',
      x: FREQUENCY_AXIS,
      y: { title: 'Loss factor', kind: 'number' },
      curves: stiffnessCurves(drawing, lossFactorOf),
    },
    transmissibilityChart(drawing, result.resonanceFrequency),
    flowChart(drawing),
  ];
  return { figures: dualChamberFigures(result), warnings: result.warnings, charts };
}
