import { z } from 'zod';
import { shuntStrain } from '#app/gauges/bridge.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { positive } from '#app/units/quantity.ts';

/** The resistor of a shunt check, and what is assumed of a gauge whose calibration does not say. */
export const shuntSchema = z.strictObject({
  shuntResistance: positive('resistance'),
  gaugeResistance: positive('resistance'),
  gaugeFactor: positive('number'),
});
export type Shunt = z.output<typeof shuntSchema>;

/** 1000 µε. */
export const usualShunt: Shunt = { shuntResistance: 59_880, gaugeResistance: 120, gaugeFactor: 2 };

/** The strain that the shunt stands for across this gauge. It is a quarter bridge unless its calibration says otherwise. */
export function strainOfShunt({ calibration }: Gauge, shunt: Shunt): number {
  const wiring = calibration && 'bridge' in calibration ? calibration : undefined;
  return shuntStrain({
    bridge: wiring?.bridge ?? 'quarter',
    poisson: wiring?.poisson ?? 0,
    gaugeFactor: wiring?.gaugeFactor ?? shunt.gaugeFactor,
    gaugeResistance: wiring?.gaugeResistance ?? shunt.gaugeResistance,
    shuntResistance: shunt.shuntResistance,
  });
}
