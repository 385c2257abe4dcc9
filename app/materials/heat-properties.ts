import type { Kind } from '#app/units/kinds.ts';

interface Property {
  label: string;
  kind: Kind;
  symbol?: string;
}

const element = (label: string, symbol: string): Property => ({ label, symbol, kind: 'percent' });

const properties = {
  carbon: element('Carbon', 'C'),
  silicon: element('Silicon', 'Si'),
  manganese: element('Manganese', 'Mn'),
  chromium: element('Chromium', 'Cr'),
  vanadium: element('Vanadium', 'V'),
  molybdenum: element('Molybdenum', 'Mo'),
  nickel: element('Nickel', 'Ni'),
  boron: element('Boron', 'B'),
  copper: element('Copper', 'Cu'),
  phosphorus: element('Phosphorus', 'P'),
  sulphur: element('Sulphur', 'S'),
  quenchTemperature: { label: 'Quenched from', kind: 'temperature' },
  temperTemperature: { label: 'Tempered at', kind: 'temperature' },
  tensileStrength: { label: 'Tensile strength', kind: 'stress' },
  yieldStrength: { label: 'Yield strength', kind: 'stress' },
  elongation: { label: 'Elongation', kind: 'percent' },
  hardness: { label: 'Hardness, HB', kind: 'number' },
} satisfies Record<string, Property>;

export type HeatProperty = keyof typeof properties;

/** What a mill certificate reports and a grade limits. Elements are mass fractions. */
export const heatProperties: Readonly<Record<HeatProperty, Property>> = properties;

export const heatPropertyNames = Object.keys(heatProperties) as HeatProperty[];
