import type { z } from 'zod';
import type { gaugeSchema } from './gauge-schema.ts';

export const MOST_GAUGES = 512;
export const PLACE_KEYS = ['leaf', 'side', 'position'] as const;

export type Gauge = z.output<typeof gaugeSchema>;
export type GaugePlace = Required<Pick<Gauge, (typeof PLACE_KEYS)[number]>>;
export type PlacedGauge = Gauge & GaugePlace;

export function isPlaced<Some extends Partial<GaugePlace>>(gauge: Some): gauge is Some & GaugePlace {
  return PLACE_KEYS.every((key) => gauge[key] !== undefined);
}

/** Only where that is known: a gauge without a place is on one side with no other. */
export function onOneSide(a: Partial<GaugePlace>, b: Partial<GaugePlace>): boolean {
  return a.side !== undefined && a.side === b.side;
}

export function onOneHalf(a: Partial<GaugePlace>, b: Partial<GaugePlace>): boolean {
  return onOneSide(a, b) && a.leaf === b.leaf;
}

/** Whether a gauge reads the bending stress that the beam model gives: along the leaf, and away from the centre hole. */
export function readsBendingStress({ direction = 0, holeAngle }: Pick<Gauge, 'direction' | 'holeAngle'>): boolean {
  return holeAngle === undefined && Math.abs(Math.sin(direction)) < 1e-3;
}

/** Leaves crack on the tension face, so a gauge on the other is mirrored. */
export const faceSign = ({ face }: Pick<Gauge, 'face'>): number => (face === 'compression' ? -1 : 1);
