import { type Block, table } from '#app/report/document.ts';
import type { Doubt } from '#app/verdict/result.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { causeNames } from '#app/views/verdict/causes.ts';
import { describeFinding } from '#app/views/verdict/doubts.ts';

export const DOUBTS = 'Doubts';

/** Every doubt in full. What to do about one is for the operator, and stays on the screen. */
export function doubtBlocks({ analysis: { verdict }, units }: ViewContext): Block[] {
  const lists = {
    'Open doubts, which could reverse a check': verdict.doubts.filter(({ isAccepted }) => !isAccepted),
    'Accepted doubts': verdict.doubts.filter(({ isAccepted }) => isAccepted),
  };
  return Object.entries(lists).flatMap(([title, rows]) =>
    table<Doubt>({
      title,
      rows,
      columns: [
        { title: 'Cause', value: ({ code }) => causeNames[code] },
        { title: 'What was seen', isProse: true, value: (doubt) => describeFinding(doubt, units) },
      ],
    }),
  );
}
