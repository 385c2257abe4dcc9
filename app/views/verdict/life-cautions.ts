import type { Endurance } from '#app/analysis/result.ts';
import { sentence } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Doubt, Verdict } from '#app/verdict/result.ts';
import { describeLevels } from '#app/views/fatigue/endurance.ts';
import { wordsOf } from './doubts.ts';
import { wordsOfRig } from './words-of-rig.ts';

/** That the spring cracked is its life, and no doubt about it. */
const isAboutCycles = ({ code, reach }: Doubt): boolean =>
  code !== 'cracked' && (code in wordsOfRig || reach.some(({ name }) => name === 'minCycles'));

/** Why a history may not be one life at one level. Notes count too: a life study has limits of its own. */
export function lifeCautions(history: Endurance, { doubts, notes }: Verdict, units: DisplayUnits): string[] {
  const open = [...doubts, ...notes].filter((doubt) => !doubt.isAccepted && isAboutCycles(doubt));
  const seen = open.flatMap((doubt) => {
    const own = doubt.sightings.find(({ run }) => run === null || history.runs.some(({ name }) => name === run));
    return own ? `${sentence(wordsOf(doubt, own, units).seen)}.` : [];
  });
  if (history.isOneLevel) return seen;
  return [...seen, `${describeLevels(history, units)} A life has one level, so check the one that you save.`];
}
