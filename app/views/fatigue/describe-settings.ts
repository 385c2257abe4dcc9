import { curveInUse, meanStressConstant, tensileStrengthOf } from '#app/fatigue/stress/damage.ts';
import { estimateLimit } from '#app/fatigue/stress/estimate.ts';
import type { MeanStressRule } from '#app/fatigue/stress/mean-stress.ts';
import type { CurveEstimate, DamageSettings, MinerRule, ResidueRule, SnCurve } from '#app/fatigue/settings.ts';
import { type DisplayUnits, siUnits } from '#app/units/display-units.ts';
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

/** The curve that lives are read from, under its name, or marked as an estimate. */
export function describeCurveInUse(settings: DamageSettings, units: DisplayUnits): string {
  const { name, estimated } = settings.curve;
  return [estimated && 'Estimate', name, describeCurve(curveInUse(settings), units)].filter(Boolean).join(': ');
}

function describeEstimate(estimate: CurveEstimate, units: DisplayUnits): string {
  const { tensileStrength, vickers, roughness, thickness, surfaceFactor } = estimate;
  const strength = tensileStrength ? units.format(tensileStrength, 'stress') : `${formatPlain(vickers)} HV`;
  const leaf = `Rz ${units.formatInput(roughness, 'microLength')}, ${units.formatInput(thickness, 'length')} thick`;
  return `${strength}, ${leaf}, surface factor ${formatPlain(surfaceFactor)}. Not from tests; no fretting, decarburisation or centre hole`;
}

function describeMeanRule(settings: DamageSettings): string {
  const name = meanStressRuleNames[settings.meanStress];
  return settings.meanStress === 'fkm' ? `${name}, M = ${formatPlain(meanStressConstant(settings), 3)}` : name;
}

/** What a damage or a life rests on, for stating beside it. */
export function describeFatigueSettings(
  settings: DamageSettings,
  units: DisplayUnits,
): { label: string; text: string }[] {
  const { curve, estimate, survival, logLifeDeviation, miner, residue, gate } = settings;
  const tensileStrength = tensileStrengthOf(settings);
  const strength = tensileStrength
    ? units.format(tensileStrength, 'stress')
    : 'Not given: static failure is not checked';
  return [
    { label: 'S-N curve', text: describeCurveInUse(settings, units) },
    ...(estimate ? [{ label: 'Estimated from', text: describeEstimate(estimate, units) }] : []),
    ...(survival
      ? [
          {
            label: 'Lowered from',
            text: `A median of ±${units.format(curve.amplitude, 'stress')}, with a scatter of ${formatPlain(logLifeDeviation)} in log₁₀ life`,
          },
        ]
      : []),
    ...(curve.source ? [{ label: 'Source of the curve', text: curve.source }] : []),
    { label: "Miner's rule", text: minerRuleNames[miner] },
    { label: 'Mean stress', text: describeMeanRule(settings) },
    { label: 'Tensile strength', text: strength },
    { label: 'Residue', text: residueRuleNames[residue] },
    { label: 'Gate', text: gate > 0 ? `Ranges below ${units.format(gate, 'stress')} dropped` : 'None' },
  ];
}

export function estimateWarnings({ estimate }: Pick<DamageSettings, 'estimate'>): string[] {
  return estimate ? estimateLimit(estimate).warnings : [];
}
