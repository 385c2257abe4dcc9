import { extent, sort } from 'd3-array';
import { logSpaced } from '#app/numeric/spacing.ts';
import type { Plot, Series, SeriesStyle } from '#app/presentation/plot.ts';
import {
  LAMINAR_REYNOLDS,
  tubeFlow,
  TURBULENT_REYNOLDS,
  type ComplexStiffness,
} from '#app/springs/air/dual-chamber/chambers.ts';
import { SAME_AMPLITUDE, springStiffness, sweepsOf, type Sweep } from '#app/springs/air/dual-chamber/diaphragm.ts';
import { floorAmplitudeOf, floorResponse, resonanceBand } from '#app/springs/air/dual-chamber/isolation.ts';
import {
  lossFactorOf,
  MACH_LIMIT,
  solveDualChamber,
  type DualChamberResult,
} from '#app/springs/air/dual-chamber/mechanics.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import { siUnits } from '#app/units/display-units.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { figuresOf, traceCurve, type Quantity, type Study } from './study.ts';

const FREQUENCY_AXIS = { title: 'Frequency', kind: 'frequency', log: true } as const;
const MOST_SWEEPS = 8;

export function dualChamberFigures(result: DualChamberResult): Quantity[] {
  return figuresOf([
    ['Stiffness', 'rate', result.stiffness],
    ['Loss factor', 'number', result.lossFactor],
    ['Resonance', 'frequency', result.resonanceFrequency],
    ['Peak transmissibility', 'number', result.peakTransmissibility],
    ['Air, both chambers', 'rate', result.lowFrequencyStiffness],
    ['Air, top chamber', 'rate', result.highFrequencyStiffness],
    ['Peak loss factor', 'number', result.peakLossFactor],
    ['Peak loss frequency', 'frequency', result.peakLossFrequency],
    ['Piston area', 'area', result.pistonArea],
    ['Balanced payload', 'mass', result.balancedPayload],
    ['RMS error, stiffness', 'percent', result.stiffnessRmsError],
    ['RMS error, loss factor', 'percent', result.lossFactorRmsError],
  ]);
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
): Series[] {
  const [model, laminar] = [springStiffness(design), springStiffness({ ...design, flow: 'laminar' })];
  const stride = Math.ceil(sweeps.length / MOST_SWEEPS);
  const curves = sweeps.flatMap(({ amplitude, points }, index): Series[] => {
    const colour = Math.floor(index / stride);
    const line = traceCurve(named(amplitude), colour, frequencies, (at) => part(model(amplitude, at)));
    const x = points.map(({ frequency }) => frequency);
    const y = points.map(({ stiffness, lossFactor }) => part({ real: stiffness, imaginary: stiffness * lossFactor }));
    const dots: Series = { name: `${named(amplitude)}, measured`, style: 'points', colour, unlisted: true, x, y };
    return [...(index % stride === 0 ? [line] : []), ...(points.length > 0 ? [dots] : [])];
  });
  if (design.flow === 'laminar') return curves;
  return [
    ...curves,
    traceCurve('Laminar model', 'muted', frequencies, (at) => part(laminar(design.amplitude, at)), 'dashed'),
  ];
}

function flowPlot({ design, sweeps, frequencies, named }: Drawing): Plot {
  const drawn = sweeps.slice(0, MOST_SWEEPS);
  const unit = tubeFlow(design, 1, 1);
  const limits = [
    ['Laminar below', LAMINAR_REYNOLDS],
    ['Turbulent above', TURBULENT_REYNOLDS],
    [`Mach ${MACH_LIMIT}`, (unit.reynolds * MACH_LIMIT) / unit.mach],
  ] as const;
  return {
    title: 'Flow regime',
    x: FREQUENCY_AXIS,
    y: { title: 'Reynolds number', kind: 'number', log: true },
    series: drawn.map(({ amplitude }, colour) =>
      traceCurve(named(amplitude), colour, frequencies, (at) => tubeFlow(design, amplitude, at).reynolds),
    ),
    guides: limits.map(([label, value]) => ({ axis: 'y', value, label })),
  };
}

function transmissibilityPlot({ design, named }: Drawing, resonance: number): Plot {
  const [low, high] = resonanceBand(design);
  const frequencies = sort([...logSpaced(low / 4, high * 8, 120), ...logSpaced(low, high, 60), resonance]);
  const trace = (label: string, colour: Series['colour'], variant: DualChamber, style: SeriesStyle): Series => {
    const responseAt = floorResponse(variant);
    return traceCurve(label, colour, frequencies, (at) => responseAt(at).transmissibility, style);
  };
  return {
    title: 'Transmissibility',
    x: FREQUENCY_AXIS,
    y: { title: 'Payload motion over floor motion', kind: 'number', log: true },
    series: [
      trace(`Floor moving ${named(floorAmplitudeOf(design))}`, 0, design, 'line'),
      ...(design.flow === 'laminar' ? [] : [trace('Laminar model', 'muted', { ...design, flow: 'laminar' }, 'dashed')]),
    ],
  };
}

export function studyDualChamber(design: DualChamber, units = siUnits): Study {
  const result = solveDualChamber(design, units);
  const shown = [0.1, 30, design.frequency, ...design.measured.map(({ frequency }) => frequency)];
  const drawing: Drawing = {
    design,
    sweeps: sweepsToDraw(design),
    frequencies: logSpaced(...(extent(shown) as [number, number]), 120),
    named: (amplitude) => units.formatInput(Number(amplitude.toPrecision(2)), 'microLength'),
  };
  const plots: Plot[] = [
    {
      title: 'Stiffness',
      x: FREQUENCY_AXIS,
      y: { title: 'Stiffness', kind: 'rate' },
      series: stiffnessCurves(drawing, ({ real }) => real),
    },
    {
      title: 'Loss factor',
      x: FREQUENCY_AXIS,
      y: { title: 'Loss factor', kind: 'number' },
      series: stiffnessCurves(drawing, lossFactorOf),
    },
    transmissibilityPlot(drawing, result.resonanceFrequency),
    flowPlot(drawing),
  ];
  const flow = { label: 'Flow in the tube', value: `${result.flowRegime}, Re ${formatNumber(result.reynolds, 2)}` };
  return { figures: [...dualChamberFigures(result), flow], warnings: result.warnings, plots };
}
