import type { DynamicGauge, DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import type { GaugeLife } from '#app/fatigue/stress/gauge-life.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { StrainLifeSettings } from '#app/fatigue/settings.ts';
import type { Loop } from '#app/fatigue/strain/loop-damage.ts';
import { strainAt, type StrainMaterial, strainMaterial } from '#app/fatigue/strain/strain-material.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { Column, Figure, Table } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { gaugeColumn } from '#app/views/runs/by-gauge.ts';
import { meanStressRuleNames } from './describe-settings.ts';
import { lifeColumns, lifeFigures, lifeTitle, livesOf } from './life-tables.ts';

const BRANCH_POINTS = 24;

export const strainRuleNames: Record<StrainLifeSettings['meanStress'], string> = {
  swt: meanStressRuleNames.swt,
  morrow: 'Morrow',
  none: meanStressRuleNames.none,
};

export function describeStrainLife(
  { constants, tensileStrength, notchFactor, meanStress }: StrainLifeSettings,
  units: DisplayUnits,
): string {
  const stress = (value: number | undefined): string => units.format(value, 'stress');
  const material = constants
    ? `Constants as given: σf ${stress(constants.strengthCoefficient)}, b ${formatPlain(constants.strengthExponent)}, ` +
      `εf ${formatPlain(constants.ductilityCoefficient)}, c ${formatPlain(constants.ductilityExponent)}, ` +
      `H ${stress(constants.cyclicCoefficient)}, n ${formatPlain(constants.cyclicExponent)}`
    : `Estimate: the constants are from a tensile strength of ${stress(tensileStrength)}`;
  return (
    `${material}. Notch factor ${formatPlain(notchFactor)}. Mean stress: ${strainRuleNames[meanStress]}. ` +
    'This is the life to a small crack in smooth steel, without roughness, peening, presetting or relaxation. ' +
    'Its survival probability is not stated, and no limit is judged on it.'
  );
}

const lastOf = <Item>(items: readonly Item[]): Item[] => items.slice(-1);

/** The shortest life by each method, in the most telling measure: over the duty cycle if there is one, or else in this run. */
export function secondOpinion(run: DynamicRun, fatigue: FatigueAssessment): Figure[] {
  const { strainLife } = fatigue;
  const isMixed = Boolean(solved(fatigue.dutyCycle) && solved(strainLife?.dutyCycle));
  const figuresOf = (method: string, lives: Pick<FatigueAssessment, 'runs' | 'dutyCycle'> | undefined): Figure[] => {
    const worst = isMixed ? solved(lives?.dutyCycle)?.worst : lives?.runs.find(({ name }) => name === run.name)?.worst;
    if (!worst) return [];
    const [life] = lastOf(lifeFigures(worst));
    const measure = life?.kind === 'number' ? ' in repeats' : '';
    const label = `${lifeTitle(method, [worst])}${measure} at ${worst.name}, ${isMixed ? 'duty cycle' : 'this run'}`;
    return [{ ...life, label, value: life?.value ?? 'No life' }];
  };
  return [...figuresOf('Strain life', strainLife), ...figuresOf('Stress life', fatigue)];
}

/** Each gauge of a run by both methods. */
export function strainTable(run: DynamicRun, fatigue: FatigueAssessment): Table<DynamicGauge> {
  const lifeBy = (method: string, lives: readonly GaugeLife[] = []): Column<DynamicGauge>[] =>
    lastOf(lifeColumns(lives)).map((column) => ({
      ...column,
      key: method,
      title: lifeTitle(`${method}${column.key === 'repeats' ? ' in repeats' : ''}`, lives),
      value: (row) => column.value(lives.find(({ name }) => name === row.name)!),
    }));
  return {
    title: `Strain-life in ${run.name}`,
    rows: run.gauges,
    columns: [
      gaugeColumn,
      {
        title: 'Local peak',
        kind: 'stress',
        hint: 'At the notch, after yielding',
        value: ({ strainLife }) => solved(strainLife)?.maxStress,
      },
      {
        title: 'Strain damage',
        kind: 'number',
        hint: 'For one pass of the run',
        value: ({ strainDamage }) => strainDamage,
      },
      ...lifeBy('Strain life', fatigue.strainLife?.runs.find(({ name }) => name === run.name)?.gauges),
      ...lifeBy('Stress life', livesOf(run, fatigue)?.gauges),
    ],
  };
}

/** Up from the low tip and down from the high one, each along the cyclic curve at twice its size. */
function outline({ low, high }: Loop, material: StrainMaterial): Pick<Series, 'x' | 'y'> {
  const rises = evenlySpaced(0, high.stress - low.stress, BRANCH_POINTS);
  const stretches = rises.map((rise) => 2 * strainAt(material, rise / 2));
  return {
    x: [...stretches.map((stretch) => low.strain + stretch), ...stretches.map((stretch) => high.strain - stretch)],
    y: [...rises.map((rise) => low.stress + rise), ...rises.map((rise) => high.stress - rise)],
  };
}

/** The loops that do most damage. Undefined when the gauge has none. */
export function strainLoopPlot(
  gauge: DynamicGauge,
  { fatigue, modulus }: Pick<TestAnalysis, 'fatigue' | 'modulus'>,
): Plot | undefined {
  const [life, settings] = [solved(gauge.strainLife), fatigue?.settings.strainLife];
  const material = settings && modulus ? solved(strainMaterial(settings, modulus)) : undefined;
  if (!life?.loops.length || !material) return undefined;
  return {
    title: `Hysteresis loops at ${gauge.name}, with their shares of the damage`,
    x: { title: 'Local strain', kind: 'strain' },
    y: { title: 'Local stress', kind: 'stress' },
    // Elastic loops lie along one line, where only their tips tell them apart.
    series: life.loops.flatMap(({ low, high, damage }, colour): Series[] => {
      const name = `${colour + 1}: ${formatPlain((100 * damage) / (life.damage || 1), 2)} %`;
      const tips = { x: [low.strain, high.strain], y: [low.stress, high.stress] };
      return [
        { name, ...outline({ low, high }, material), colour },
        { name: `${name}, tips`, ...tips, colour, style: 'points', unlisted: true },
      ];
    }),
  };
}
