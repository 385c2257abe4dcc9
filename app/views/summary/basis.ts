import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { tensileStrengthOf } from '#app/fatigue/stress/damage.ts';
import { counted } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { strengthOf } from '#app/verdict/evidence.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { describeCurveInUse, meanStressRuleNames, minerRuleNames } from '#app/views/fatigue/describe-settings.ts';

export const holdsGeneratedData = ({ runs }: TestAnalysis): boolean =>
  runs.some(({ source }) => source.kind === 'generated');

function describeScope({ runs, problems, verdict }: JudgedTest): string | false {
  const gauges = new Set(runs.flatMap((run) => run.gauges.map(({ name }) => name)));
  const ran =
    problems.length > 0 ? `${runs.length} of ${runs.length + problems.length} runs` : counted(runs.length, 'run');
  const onlyAtGauges = [...verdict.doubts, ...verdict.notes].some(({ code }) => code === 'no-spring');
  return (
    verdict.checks.length > 0 &&
    `The verdict covers only the limits that are set, for this specimen, in ${ran}${gauges.size > 0 ? ` with ${counted(gauges.size, 'gauge')}` : ''}.${onlyAtGauges ? ' It holds only at the gauges.' : ''}`
  );
}

function describeStrength(test: Test, { peak }: TestAnalysis, units: DisplayUnits): string | false {
  const strength = strengthOf(test);
  if (!peak) return false;
  if (!strength) return 'No tensile strength is given, so static failure is not checked.';
  const source =
    test.fatigue && tensileStrengthOf(test.fatigue) ? 'as entered for fatigue' : `that of ${test.material!.name}`;
  return `The tensile strength is taken as ${units.format(strength, 'stress')}, ${source}.`;
}

function describeLifeBasis({ fatigue }: TestAnalysis, units: DisplayUnits): string | false {
  if (!fatigue?.worst) return false;
  const { curve, estimate, miner, meanStress } = fatigue.settings;
  const from = estimate?.tensileStrength
    ? `a tensile strength of ${units.format(estimate.tensileStrength, 'stress')}`
    : `the ${estimate?.vickers ? `hardness of ${estimate.vickers} HV` : 'strength of the steel'}`;
  const origin = curve.estimated
    ? `an S-N curve that is estimated from ${from}, and was not measured.`
    : 'this S-N curve:';
  return `The life is calculated, and rests on ${origin} ${describeCurveInUse(fatigue.settings, units)}. Miner: ${minerRuleNames[miner]}. Mean stress: ${meanStressRuleNames[meanStress]}.`;
}

/** What the verdict covers, and what its figures rest on. */
export function describeBasis(test: Test, analysis: JudgedTest, units: DisplayUnits): string {
  return [describeScope(analysis), describeStrength(test, analysis, units), describeLifeBasis(analysis, units)]
    .filter(Boolean)
    .join(' ');
}
