import { siUnits } from '#app/units/display-units.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { TestState } from '#app/attachments/issued-report.ts';
import type { Photograph } from '#app/attachments/photograph.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { checkOutcome, checkTitle, outcomeView } from '#app/views/verdict/checks.ts';

function resultFigures(analysis: JudgedTest): Figure[] {
  const { verdict } = analysis;
  return [
    { label: 'Verdict', value: outcomeView(verdict).name },
    { label: 'Open doubts', value: String(verdict.doubts.filter(({ isAccepted }) => !isAccepted).length) },
    ...verdict.checks.flatMap((check) => [
      { label: `${checkTitle(check, siUnits)}, ${check.bound}: outcome`, value: checkOutcome(check, verdict).name },
      { label: checkTitle(check, siUnits), kind: check.kind, value: check.value },
    ]),
    ...headlineGroups(analysis).flatMap(({ title, figures }) =>
      figures.map((figure) => ({ ...figure, label: `${title}: ${figure.label.toLowerCase()}` })),
    ),
  ];
}

export function testState(test: Test, analysis: JudgedTest, photographs: readonly Photograph[]): TestState {
  return {
    test,
    // JSON has no Infinity and no NaN.
    results: resultFigures(analysis).flatMap(({ label, kind, value }): TestState['results'] => {
      if (value === Infinity) return [{ label, kind, value: '∞' }];
      return typeof value === 'string' || Number.isFinite(value) ? [{ label, kind, value: value! }] : [];
    }),
    data: Object.fromEntries(analysis.runs.map(({ id, data }) => [id, data])),
    photographs: photographs.map(({ sha256, caption, fileName }) => ({ sha256, caption, fileName })),
  };
}
