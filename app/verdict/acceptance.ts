import type { Acceptance } from '#app/campaign/acceptance.ts';
import type { Doubt } from './result.ts';

// An acceptance is of what was shown. A doubt's `data` says what that is: the samples of each run that it rests on, and
// how many times beyond each limit it reaches. Where there is no telling, the measured figure shows a limit that has come nearer.
//
//   1c9e04b7 77d0a3f2; maxStress=1.043 minLifeDistance=Infinity minLifeDistance.measured=0.4

export function describeShown(samples: readonly string[], reach: Doubt['reach']): string {
  const roundedUp = (excess: number): number => Math.ceil(1000 * excess) / 1000;
  const pairs = reach.map(
    ({ name, excess, asMeasured }) =>
      `${name}=${roundedUp(excess)}${excess < Infinity ? '' : ` ${name}.measured=${roundedUp(asMeasured)}`}`,
  );
  return `${[...new Set(samples)].join(' ')}; ${pairs.join(' ')}`;
}

function parseShown(data: string): { samples: string[]; reach: Map<string, number> } {
  const [samples = [], reach = []] = data.split(';').map((part) => part.split(' ').filter(Boolean));
  const pairs = reach.map((pair) => pair.split('='));
  return { samples, reach: new Map(pairs.map(([name, excess]) => [name!, Number(excess)])) };
}

/** Without `data`, an acceptance is unconditional. */
function holdsFor({ data }: Acceptance, now: string): boolean {
  if (data === undefined) return true;
  const [before, after] = [parseShown(data), parseShown(now)];
  return (
    after.samples.every((samples) => before.samples.includes(samples)) &&
    [...after.reach].every(([name, excess]) => excess <= (before.reach.get(name) ?? 0))
  );
}

type Named = Pick<Doubt, 'run' | 'gauge' | 'data'>;

/** One that names no run is for all runs. */
function isAbout(word: Acceptance, { run, gauge }: Named): boolean {
  return (word.run ?? run) === run && (word.gauge ?? null) === gauge;
}

/**
 * The acceptances that settle a doubt: one for all of it, or one for each run and gauge in it. If it is not settled, those
 * that were given for it as it was before.
 */
export function acceptancesOf(
  all: readonly Acceptance[],
  doubt: Named & Pick<Doubt, 'code'>,
  parts: readonly Named[],
): { isAccepted: boolean; words: Acceptance[] } {
  const words = all.filter((word) => word.code === doubt.code && [doubt, ...parts].some((each) => isAbout(word, each)));
  const isSettled = (each: Named): boolean => words.some((word) => isAbout(word, each) && holdsFor(word, each.data));
  return { isAccepted: isSettled(doubt) || parts.every(isSettled), words };
}
