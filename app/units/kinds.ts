import type { Dimension, Unit } from './dimensions.ts';
import { findUnit } from './find-unit.ts';

export const unitSystems = ['si', 'kgf', 'inch-pound'] as const;
export type UnitSystem = (typeof unitSystems)[number];

export const unitSystemNames: Record<UnitSystem, string> = { si: 'SI', kgf: 'kgf', 'inch-pound': 'inch-pound' };

interface KindDefinition {
  dimension: Dimension;
  shown: Record<UnitSystem, string>;
}

function kind(dimension: Dimension, si: string, kgf = si, inchPound = si): KindDefinition {
  return { dimension, shown: { si, kgf, 'inch-pound': inchPound } };
}

/** What a figure is, which settles the units that it accepts and the one that it is shown in. */
const kinds = {
  length: kind('length', 'mm', 'mm', 'in'),
  microLength: kind('length', 'µm'),
  distance: kind('length', 'km', 'km', 'mi'),
  area: kind('area', 'cm²', 'cm²', 'in²'),
  volume: kind('volume', 'cm³', 'cm³', 'in³'),
  areaRate: kind('areaPerLength', 'cm²/mm', 'cm²/mm', 'in²/in'),
  mass: kind('mass', 'kg', 'kg', 'lb'),
  density: kind('density', 'kg/m³', 'kg/m³', 'lb/in³'),
  force: kind('force', 'N', 'kgf', 'lbf'),
  stress: kind('stress', 'MPa', 'kgf/mm²', 'ksi'),
  modulus: kind('stress', 'GPa', 'kgf/mm²', 'Msi'),
  pressure: kind('stress', 'kPa', 'kgf/cm²', 'psi'),
  stressPerLoad: kind('stressPerForce', 'MPa/kN', 'kgf/mm²/kgf', 'psi/lbf'),
  rate: kind('stiffness', 'N/mm', 'kgf/mm', 'lbf/in'),
  moment: kind('moment', 'N·m', 'kgf·m', 'lbf·ft'),
  rollStiffness: kind('momentPerAngle', 'N·m/°', 'kgf·m/°', 'lbf·ft/°'),
  strain: kind('strain', 'µε'),
  voltage: kind('voltage', 'V'),
  bridgeRatio: kind('bridgeRatio', 'mV/V'),
  resistance: kind('resistance', 'Ω'),
  time: kind('time', 's'),
  hours: kind('time', 'h'),
  frequency: kind('frequency', 'Hz'),
  speed: kind('speed', 'm/s', 'm/s', 'ft/s'),
  roadSpeed: kind('speed', 'km/h', 'km/h', 'mph'),
  acceleration: kind('acceleration', 'm/s²', 'g', 'g'),
  angle: kind('angle', '°'),
  temperature: kind('temperature', '°C', '°C', '°F'),
  percent: kind('ratio', '%'),
  number: kind('ratio', ''),
  /** Typed with marks between the thousands: `104.000` and `104,000` are the same count. */
  cycles: kind('count', ''),
} satisfies Record<string, KindDefinition>;

export type Kind = keyof typeof kinds;

export function dimensionOf(kind: Kind): Dimension {
  return kinds[kind].dimension;
}

export function hasUnit(kind: Kind): boolean {
  return kinds[kind].shown.si !== '';
}

export function unitLabel(kind: Kind, system: UnitSystem): string {
  return kinds[kind].shown[system];
}

const shownUnits = new Map<string, Unit>();

export function shownUnit(kind: Kind, system: UnitSystem): Unit {
  const key = `${kind} ${system}`;
  if (!shownUnits.has(key)) shownUnits.set(key, findUnit(unitLabel(kind, system), dimensionOf(kind))!);
  return shownUnits.get(key)!;
}
