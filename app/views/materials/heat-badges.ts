import { checkHeat, type Finding, type HeatCheck } from '#app/materials/check-heat.ts';
import type { HeatProperty } from '#app/materials/heat-properties.ts';
import type { Heat, Material } from '#app/materials/material.ts';
import type { Tone } from '#app/presentation/table.ts';

export interface Badge {
  text: string;
  tone: Tone;
}

const verdictBadges: Record<HeatCheck['verdict'], Badge> = {
  conforms: { text: 'Conforms', tone: 'good' },
  fails: { text: 'Fails', tone: 'danger' },
  incomplete: { text: 'Incomplete', tone: 'warning' },
  'no-limits': { text: 'No limits', tone: 'neutral' },
};

const findingBadges: Record<Finding, Badge> = {
  within: { text: 'Within', tone: 'good' },
  low: { text: 'Too low', tone: 'danger' },
  high: { text: 'Too high', tone: 'danger' },
  'not-reported': { text: 'Not reported', tone: 'warning' },
};

export function heatBadge(heat: Heat, grade: Material['grade']): Badge {
  return verdictBadges[checkHeat(heat, grade).verdict];
}

/** Undefined for a property that the grade does not limit. */
export function propertyBadge(heat: Heat, grade: Material['grade'], property: HeatProperty): Badge | undefined {
  const finding = checkHeat(heat, grade).findings[property];
  return finding && findingBadges[finding];
}
