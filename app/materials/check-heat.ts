import { heatPropertyNames, type HeatProperty } from './heat-properties.ts';
import type { GradeLimit, Heat, Material } from './material.ts';

export type Finding = 'within' | 'low' | 'high' | 'not-reported';

export interface HeatCheck {
  /** A heat conforms only if it reports everything that its grade limits. */
  verdict: 'conforms' | 'fails' | 'incomplete' | 'no-limits';
  /** One finding for each property that the grade limits. */
  findings: Partial<Record<HeatProperty, Finding>>;
}

/** The same figure typed in two units may differ in its last digits. */
const CONVERSION_ROUNDING = 1e-12;

function findingOf(value: number | undefined, { min, max, exclusive }: GradeLimit): Finding {
  if (value === undefined) return 'not-reported';
  const passes = (margin: number): boolean =>
    Math.abs(margin) <= CONVERSION_ROUNDING * value ? !exclusive : margin > 0;
  if (min !== undefined && !passes(value - min)) return 'low';
  if (max !== undefined && !passes(max - value)) return 'high';
  return 'within';
}

function verdictOf(findings: readonly Finding[]): HeatCheck['verdict'] {
  if (findings.length === 0) return 'no-limits';
  if (findings.includes('low') || findings.includes('high')) return 'fails';
  return findings.includes('not-reported') ? 'incomplete' : 'conforms';
}

/** Compares each figure of a heat with its grade's limits as it stands, without rounding or a product tolerance. */
export function checkHeat(heat: Heat, grade: Material['grade']): HeatCheck {
  const findings: HeatCheck['findings'] = {};
  for (const property of heatPropertyNames) {
    const limit = grade[property];
    if (limit) findings[property] = findingOf(heat.figures[property], limit);
  }
  return { verdict: verdictOf(Object.values(findings)), findings };
}
