import type { Column, Figure } from '#app/presentation/table.ts';
import type { AccountLine, ImportAccount, Outcome } from '#app/springs/exchange/entry.ts';

const outcomeNames: Record<Outcome, string> = {
  added: 'Added',
  updated: 'Updated',
  unchanged: 'Already the same',
  kept: 'Left as it was',
  refused: 'Refused',
};

export const accountColumns: Column<AccountLine>[] = [
  { title: 'Place', value: (line) => line.place },
  { title: 'Entry', value: (line) => line.title },
  { title: 'Outcome', value: (line) => outcomeNames[line.outcome] },
  { title: 'Reason', value: (line) => line.reason },
];

export function accountFigures({ counts }: ImportAccount): Figure[] {
  const outcomes = Object.keys(outcomeNames) as Outcome[];
  return outcomes.map((outcome) => ({
    label: outcomeNames[outcome],
    value: counts[outcome],
    kind: 'number',
    plain: true,
  }));
}
