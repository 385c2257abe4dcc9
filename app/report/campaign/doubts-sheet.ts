import { type Block, type Sheet, table } from '#app/report/document.ts';
import type { Doubt } from '#app/verdict/result.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { causeNames } from '#app/views/verdict/causes.ts';
import { describeFinding } from '#app/views/verdict/doubts.ts';

export const DOUBTS = 'Doubts';

/** Every doubt and note in full. What to do about one is for the operator, and stays on the screen. */
export function doubtsSheet({ analysis: { verdict }, units }: ViewContext): Sheet {
  const listed = (title: string, rows: readonly Doubt[]): Block[] =>
    table({
      title,
      rows,
      columns: [
        { title: 'Cause', value: ({ code }) => causeNames[code] },
        { title: 'What was seen', isProse: true, value: (doubt) => describeFinding(doubt, units) },
      ],
    });
  return {
    title: DOUBTS,
    subtitle: 'A doubt could reverse a check, so there is no Pass while it is open. A note can reverse none.',
    layout: 'form',
    blocks: [
      ...listed(
        'Open doubts',
        verdict.doubts.filter(({ isAccepted }) => !isAccepted),
      ),
      ...listed(
        'Accepted doubts',
        verdict.doubts.filter(({ isAccepted }) => isAccepted),
      ),
      ...listed('Notes', verdict.notes),
    ],
  };
}
