import { max } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Plot } from '#app/presentation/plot.ts';
import { areaProfile } from '#app/springs/air/air-spring/area-profile.ts';
import {
  airState,
  airStateUnder,
  solveAirSpring,
  strokeLoad,
  type AirSpringResult,
} from '#app/springs/air/air-spring/mechanics.ts';
import type { AirSpring } from '#app/springs/air/air-spring/schema.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { figuresOf, measuredRide, traceCurve, type Quantity, type Study } from './study.ts';

export function airSpringFigures(design: AirSpring, result: AirSpringResult): Quantity[] {
  return figuresOf([
    ['Load', 'force', result.load],
    ['Static rate', 'rate', result.staticRate],
    ['Dynamic rate', 'rate', result.dynamicRate],
    ['Natural frequency', 'frequency', result.naturalFrequency],
    ['Gauge pressure', 'pressure', result.gaugePressure],
    ['Effective area', 'area', result.effectiveArea],
    ['Area rate', 'areaRate', result.areaRate],
    ['Volume', 'volume', design.volume],
    ['Load at working pressure', 'force', result.workingLoad],
    ['RMS error in frequency', 'percent', result.frequencyRmsError],
  ]);
}

/** Without a stated stroke: the area table's, or else the stroke that sweeps 40 % of the volume. */
function strokesOf(design: AirSpring): number[] {
  const { area, reach } = areaProfile(design);
  const stroke = design.stroke ?? (design.areaTable.length > 0 ? Infinity : (0.4 * design.volume) / area);
  return evenlySpaced(Math.max(-stroke, reach[0]), Math.min(stroke, reach[1]), 81);
}

function strokePlot(design: AirSpring, topPressure: number, units: DisplayUnits): Plot {
  const { gaugePressure, polytropicIndex } = design;
  const strokes = strokesOf(design);
  const others = evenlySpaced(topPressure / 4, topPressure, 4).filter((at) => Math.abs(at / gaugePressure - 1) > 0.02);
  const named = (pressure: number): string => units.format(pressure, 'pressure', 3);
  return {
    title: 'Load against stroke',
    x: { title: 'Stroke in compression', kind: 'length' },
    y: { title: 'Load', kind: 'force' },
    series: [
      traceCurve(`${named(gaugePressure)}, dynamic`, 0, strokes, strokeLoad(design, gaugePressure, polytropicIndex)),
      traceCurve(`${named(gaugePressure)}, static`, 0, strokes, strokeLoad(design, gaugePressure, 1), 'dashed'),
      ...others.map((at, index) => traceCurve(named(at), index + 1, strokes, strokeLoad(design, at, polytropicIndex))),
    ],
  };
}

export function studyAirSpring(design: AirSpring, units = siUnits): Study {
  const result = solveAirSpring(design, units);
  const topPressure = Math.max(design.workingPressure ?? 2 * design.gaugePressure, design.gaugePressure);
  const pressures = evenlySpaced(Math.min(topPressure / 10, design.gaugePressure), topPressure, 60);
  const topLoad = max([topPressure * result.effectiveArea, ...design.measured.map(({ load }) => load)])!;
  const loads = evenlySpaced(pressures[0]! * result.effectiveArea, topLoad, 60);
  const x = { title: 'Gauge pressure', kind: 'pressure' } as const;
  const frequency = { title: 'Natural frequency', kind: 'frequency' } as const;
  const plots: Plot[] = [
    strokePlot(design, topPressure, units),
    {
      title: 'Frequency against load',
      x: { title: 'Load', kind: 'force' },
      y: frequency,
      series: [
        traceCurve('Model', 0, loads, (load) => airStateUnder(design, load).naturalFrequency),
        ...measuredRide(design.measured),
      ],
    },
    {
      title: 'Rate against pressure',
      x,
      y: { title: 'Spring rate', kind: 'rate' },
      series: [
        traceCurve('Dynamic', 0, pressures, (at) => airState(design, at).dynamicRate),
        traceCurve('Static', 0, pressures, (at) => airState(design, at).staticRate, 'dashed'),
      ],
    },
    {
      title: 'Load against pressure',
      x,
      y: { title: 'Load', kind: 'force' },
      series: [traceCurve('Load', 0, pressures, (at) => airState(design, at).load)],
    },
    {
      title: 'Frequency against pressure',
      x,
      y: frequency,
      series: [traceCurve('Natural frequency', 0, pressures, (at) => airState(design, at).naturalFrequency)],
    },
  ];
  return { figures: airSpringFigures(design, result), warnings: result.warnings, plots };
}
