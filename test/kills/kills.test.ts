import { expect, it } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';
import { killRepeatedly, KINDS } from './kill-repeatedly.ts';

const KILLS = 3 * KINDS.length;

it.each([1, 2])(
  `opens with all that was confirmed after each of ${KILLS} kills (seed %i)`,
  async (seed) => {
    expect(await killRepeatedly(scratchFolder(), seed, KILLS)).toBeGreaterThan(KILLS);
  },
  900_000,
);
