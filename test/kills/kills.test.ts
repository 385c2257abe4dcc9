import { expect, it } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';
import { killRepeatedly, KINDS } from './kill-repeatedly.ts';

const KILLS = 3 * KINDS.length;

it(`opens with all that was confirmed after each of ${2 * KILLS} kills, in two workspaces`, async () => {
  const confirmed = await Promise.all([1, 2].map((seed) => killRepeatedly(scratchFolder(), seed, KILLS)));
  expect(Math.min(...confirmed)).toBeGreaterThan(KILLS);
}, 900_000);
