import { greatest, group, groups, max, sort } from 'd3-array';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { digestOf } from '#app/text/digest.ts';
import { acceptancesOf, describeShown } from './acceptance.ts';
import { Evidence } from './evidence.ts';
import { type CodedFinding, findingsOf } from './kinds.ts';
import { checksOf, type LimitCheck } from './limits.ts';
import type { Doubt, JudgedTest, Verdict } from './result.ts';
import { type Bearing, excessOf, weigh } from './weigh.ts';

type Weighed = CodedFinding & { bearings: Bearing<CodedFinding>[] };

const worstExcess = (reach: readonly { excess: number }[]): number => max(reach, ({ excess }) => excess) ?? 0;

function sole(names: readonly (string | undefined)[]): string | null {
  return new Set(names).size === 1 ? (names[0] ?? null) : null;
}

/** What some findings of one cause come to. One that names no run rests on the samples of all. */
function sumUp(
  { analysis: { runs } }: Evidence,
  findings: readonly Weighed[],
): Pick<Doubt, 'run' | 'gauge' | 'reach' | 'data'> {
  const reach = groups(
    findings.flatMap(({ bearings }) => bearings),
    ({ check }) => check.name,
  ).map(([name, bearings]) => {
    const { value, excess, check } = greatest(bearings, (bearing) => bearing.excess)!;
    const ends = bearings.map(({ check: { bound, range } }) => ({ bound, range }));
    return { name, ends, value, excess, asMeasured: excessOf(check, check.value ?? undefined) };
  });
  const named = runs.filter(({ name }) => findings.some(({ run }) => run === name));
  const samples = [
    ...(named.length > 0 ? named : runs).map(({ data }) => data),
    ...findings.flatMap(({ restsOn = [] }) => restsOn.map(digestOf)),
  ];
  const [run, gauge] = [sole(findings.map((each) => each.run)), sole(findings.map((each) => each.gauge))];
  return { run, gauge, reach, data: describeShown(samples, reach) };
}

function doubtOf(evidence: Evidence, findings: readonly Weighed[], isNote: boolean): Doubt {
  const worstFirst = sort(findings, ({ bearings }) => -worstExcess(bearings));
  const { code, rule } = findings[0]!;
  const whole = { code, rule, ...sumUp(evidence, findings) };
  const parts = isNote ? [] : findings.map((finding) => sumUp(evidence, [finding]));
  const { isAccepted, words } = acceptancesOf(isNote ? [] : (evidence.test.accepted ?? []), whole, parts);
  return {
    ...whole,
    sightings: worstFirst.map(({ run = null, gauge = null, facts, period }) => ({ run, gauge, facts, period })),
    isAccepted: isAccepted && !isNote,
    acceptances: words,
  };
}

function outcomeOf(checks: readonly LimitCheck[], doubts: readonly Doubt[]): Verdict['outcome'] {
  if (checks.length === 0) return 'no-limits';
  if (checks.some(({ passed }) => passed === false)) return 'fail';
  return checks.every(({ passed }) => passed) && doubts.every(({ isAccepted }) => isAccepted) ? 'pass' : 'incomplete';
}

/**
 * A test passes when it meets every limit, and no open doubt could reverse one. Every finding is weighed against every
 * check, and those that have been accepted still add to the others.
 */
export function judgeTest(test: Test, analysis: TestAnalysis): JudgedTest {
  const evidence = new Evidence(test, analysis);
  const [all, findings] = [checksOf(evidence), findingsOf(evidence)];
  const isAsked = ({ name }: LimitCheck): boolean => name !== 'tensileStrength';
  const hasLimits = all.some(isAsked);
  const bearings = hasLimits ? all.flatMap((check) => weigh(evidence, check, findings)) : [];
  const checks = all.filter(
    (check) => isAsked(check) || check.passed === false || bearings.some((bearing) => bearing.check === check),
  );
  const byFinding = group(bearings, ({ finding }) => finding);
  const weighed = findings.map((finding): Weighed => ({ ...finding, bearings: byFinding.get(finding) ?? [] }));
  const [doubts, notes]: [Doubt[], Doubt[]] = [[], []];
  for (const [, alike] of groups(weighed, ({ code, cause, gauge }) => JSON.stringify([code, cause ?? gauge]))) {
    const weighty = alike.filter(
      ({ bearings: { length }, isGrave, isMinor }) => length > 0 || (isGrave && !isMinor && !hasLimits),
    );
    const notable = alike.filter(({ isMinor }) => !isMinor);
    if (weighty.length > 0) doubts.push(doubtOf(evidence, weighty, false));
    else if (notable.length > 0) notes.push(doubtOf(evidence, notable, true));
  }
  const inUse = new Set(doubts.flatMap(({ acceptances }) => acceptances));
  const verdict = {
    outcome: outcomeOf(checks, doubts),
    checks,
    doubts: sort(
      doubts,
      ({ isAccepted }) => isAccepted,
      ({ reach }) => -worstExcess(reach),
    ),
    notes,
    spareAcceptances: test.accepted?.filter((word) => !inUse.has(word)) ?? [],
  };
  return { ...analysis, verdict };
}
