import { range } from 'd3-array';
import type { Material } from '#app/materials/material.ts';
import type { Column, Table, Tone } from '#app/presentation/table.ts';
import type { InstalledResult } from '#app/springs/installed/analyse-installed.ts';
import { eyeForcesOf, type SolvedCase, eyeStressOf } from '#app/springs/installed/load-cases.ts';
import type { InstalledStudy } from '#app/springs/installed/study-installed.ts';
import { strengthsOf } from '#app/springs/leaf/design-warnings.ts';
import type { Kind } from '#app/units/kinds.ts';

interface Finding {
  text: string;
  tone?: Tone;
}

function findingOf(
  loadCase: SolvedCase,
  limit: number | undefined,
  valueOf: (result: InstalledResult) => number,
): Finding {
  const { result, refusal, assumed, brakingForce } = loadCase;
  if (brakingForce === undefined) return { text: 'Force not given' };
  if (!result) return { text: 'No solution', tone: refusal ? 'danger' : undefined };
  if (assumed) return { text: 'Load assumed' };
  if (limit === undefined) return { text: 'No limit' };
  return valueOf(result) > limit ? { text: 'Over the limit', tone: 'danger' } : { text: 'Within', tone: 'good' };
}

const solved = (
  title: string,
  kind: Kind,
  value: (result: InstalledResult) => number | undefined,
  hint?: string,
): Column<SolvedCase> => ({ title, kind, hint, value: ({ result }) => result && value(result) });

function judged(
  title: string,
  rows: readonly SolvedCase[],
  limit: Pick<Column<SolvedCase>, 'title' | 'kind'> & { value: number | undefined },
  valueOf: (result: InstalledResult) => number,
  columns: Column<SolvedCase>[],
): Table<SolvedCase> {
  const finding = (row: SolvedCase): Finding => findingOf(row, limit.value, valueOf);
  return {
    title,
    rows,
    tone: (row) => finding(row).tone,
    columns: [
      { title: 'Case', value: ({ name }) => name },
      { key: 'result', title: 'Result', value: (row) => finding(row).text },
      ...(limit.value === undefined ? [] : [{ ...limit, value: () => limit.value }]),
      ...columns,
    ],
  };
}

/** The loads and what they move; the stress of each leaf and the eye against the allowed stress, or else yield; and the eye forces. */
export function loadCaseTables({ pack, cases }: InstalledStudy, material: Material | undefined): Table<SolvedCase>[] {
  const { allowedStress, allowedEyeForce } = pack.specification ?? {};
  const stressLimit = allowedStress ?? strengthsOf(material).yieldStrength;
  return [
    judged(
      'Peak stress in each load case',
      cases,
      { title: allowedStress ? 'Allowed' : 'Yield', kind: 'stress', value: stressLimit },
      (result) => Math.max(result.peakStress, eyeStressOf(pack, result) ?? 0),
      [
        ...range(pack.leaves.length).map((index) =>
          solved(`Leaf ${index + 1}`, 'stress', ({ leafPeaks }) => Math.abs(leafPeaks[index]!.stress)),
        ),
        ...(pack.eyeDiameter
          ? [solved('Eye', 'stress', (result) => eyeStressOf(pack, result), 'An open-ring estimate')]
          : []),
      ],
    ),
    judged(
      'Eye forces in each load case',
      cases,
      { title: 'Allowed', kind: 'force', value: allowedEyeForce },
      (result) => Math.max(...eyeForcesOf(result)),
      [
        solved('Front eye', 'force', (result) => eyeForcesOf(result)[0], 'The resultant'),
        solved('Rear eye', 'force', (result) => eyeForcesOf(result)[1], 'The resultant'),
        solved('Front, rearwards', 'force', ({ frontEyeForceX }) => frontEyeForceX, 'On the front pin, along the road'),
      ],
    ),
    {
      title: 'Loads and movement',
      rows: cases,
      columns: [
        { title: 'Case', value: ({ name }) => name },
        { title: 'Load', kind: 'force', value: ({ load }) => load },
        { title: 'Braking force', kind: 'force', hint: 'Negative for traction', value: (row) => row.brakingForce },
        solved('Deflection', 'length', ({ deflection }) => deflection),
        { ...solved('Seat rotation', 'angle', ({ seatRotation }) => seatRotation), decimals: 2 },
        { ...solved('Shackle angle', 'angle', ({ shackleAngle }) => shackleAngle ?? undefined), decimals: 1 },
      ],
    },
  ];
}

/** Why a case has no solution, unless the study as a whole says the same. */
export function caseRefusals({ cases, refusals }: InstalledStudy): string[] {
  return cases.flatMap(({ name, refusal }) => (refusal && !refusals.includes(refusal) ? [`${name}: ${refusal}`] : []));
}
