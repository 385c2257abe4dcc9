import type { z } from 'zod';
import type { wiringSchema, bridgeSchema } from './bridge-schema.ts';

export type Wiring = z.output<typeof wiringSchema>;
export type Bridge = z.output<typeof bridgeSchema>;

/** How many times the output of one active gauge the bridge gives at small strain. */
function bridgeFactor({ bridge, poisson }: Pick<Wiring, 'bridge' | 'poisson'>): number {
  return {
    quarter: 1,
    'half-poisson': 1 + poisson,
    'half-bending': 2,
    'full-bending': 4,
    'full-bending-poisson': 2 * (1 + poisson),
    'full-axial-poisson': 2 * (1 + poisson),
  }[bridge];
}

/** Leads in series with an arm make it less sensitive. A full bridge has none inside its arms. */
function leadCorrection({ bridge, gaugeResistance, leadResistance }: Wiring): number {
  return gaugeResistance === undefined || bridge.startsWith('full') ? 1 : 1 + leadResistance / gaugeResistance;
}

/**
 * Strain from output over excitation, where a positive output means compression. Every wiring has the form
 * −4 r L / (K (factor + curvature × r)). A ratio past the pole of that form is no strain at all, and gives NaN.
 */
export function bridgeStrain(settings: Bridge): (ratio: number) => number {
  const { bridge, poisson, gaugeFactor, zeroRatio, gain } = settings;
  const factor = bridgeFactor(settings);
  const curvature = bridge === 'quarter' ? 2 : /half-poisson|axial/.test(bridge) ? 2 * (1 - poisson) : 0;
  const scale = (-4 * leadCorrection(settings) * gain) / gaugeFactor;
  return (ratio) => {
    const change = ratio - zeroRatio;
    const divisor = factor + curvature * change;
    return divisor > 0 ? (scale * change) / divisor : NaN;
  };
}

/** The strain that a shunt across one gauge simulates: a compression, shared among the bridge's active arms. */
export function shuntStrain(
  shunt: Pick<Wiring, 'bridge' | 'poisson' | 'gaugeFactor'> & { gaugeResistance: number; shuntResistance: number },
): number {
  const { gaugeFactor, gaugeResistance, shuntResistance } = shunt;
  return -gaugeResistance / (gaugeFactor * bridgeFactor(shunt) * (shuntResistance + gaugeResistance));
}
