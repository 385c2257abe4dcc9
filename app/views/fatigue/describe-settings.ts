import type { MeanStressRule } from '#app/fatigue/mean-stress.ts';
import type { DamageSettings, MinerRule, ResidueRule, SnCurve } from '#app/fatigue/settings.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';

export const minerRuleNames: Record<MinerRule, string> = {
  elementary: 'Elementary (same slope)',
  original: 'Original (no damage below)',
  haibach: 'Haibach (slope 2k − 1)',
};

export const meanStressRuleNames: Record<MeanStressRule, string> = {
  none: 'No correction',
  goodman: 'Goodman',
  gerber: 'Gerber',
  swt: 'Smith-Watson-Topper',
  fkm: 'FKM',
};

export const residueRuleNames: Record<ResidueRule, string> = {
  half: 'Half cycles',
  repeat: 'Closed by repeating',
};

/** `90 % survival at 95 % confidence` */
export function describeSurvival({ survival, confidence }: Pick<SnCurve, 'survival' | 'confidence'>): string {
  if (survival === undefined) return 'survival probability not stated';
  const percent = (share: number): string => siUnits.formatInput(share, 'percent');
  return `${percent(survival)} survival${confidence ? ` at ${percent(confidence)} confidence` : ', confidence not stated'}`;
}

export function describeCurve(curve: SnCurve, units: DisplayUnits): string {
  const point = `±${units.format(curve.amplitude, 'stress')} at ${formatPlain(curve.cycles)} cycles`;
  return `${point}, slope ${formatPlain(curve.slope, 4)}, mean ${units.format(curve.mean, 'stress')}, ${describeSurvival(curve)}`;
}

/** What a damage or a life rests on, for stating beside it. */
export function describeFatigueSettings(
  { curve, miner, meanStress, tensileStrength, residue, gate }: DamageSettings,
  units: DisplayUnits,
): { label: string; text: string }[] {
  const strength = tensileStrength
    ? units.format(tensileStrength, 'stress')
    : 'Not given: static failure is not checked';
  return [
    { label: 'S-N curve', text: [curve.name, describeCurve(curve, units)].filter(Boolean).join(': ') },
    ...(curve.source ? [{ label: 'Source of the curve', text: curve.source }] : []),
    { label: "Miner's rule", text: minerRuleNames[miner] },
    { label: 'Mean stress', text: meanStressRuleNames[meanStress] },
    { label: 'Tensile strength', text: strength },
    { label: 'Residue', text: residueRuleNames[residue] },
    { label: 'Gate', text: gate > 0 ? `Ranges below ${units.format(gate, 'stress')} dropped` : 'None' },
  ];
}
