import { formatPlain } from '#app/units/format-number.ts';
import { countText, rigSignalStyles } from '#app/views/fatigue/endurance.ts';
import { percent } from './faults.ts';
import type { Wordings } from './wording.ts';

// The doubts about the history on the rig.

const RUN_MORE = 'Run as many cycles more';

export const wordsOfRig = {
  cracked: ({ cycle, drop }) => ({
    seen: `the spring failed: its rate fell by ${formatPlain(100 * drop)} % at cycle ${countText(cycle)}`,
    remedy: 'Set the minimum cycles that it had to reach.',
    settings: 'limits',
  }),

  'crack-signs': ({ cycle, rate }, gauge) => ({
    seen: `the stress of ${gauge} changes for good at about cycle ${countText(cycle)}, and the rate ${
      rate === null ? 'is not known' : `ends at ${percent(rate)} of its first value`
    }. A leaf may have cracked, or the gauge has come loose`,
    remedy: 'Inspect the spring. If it is whole, leave the gauge out.',
    settings: 'gauges',
  }),

  sagged: ({ cycles, loss, isPlanned }) =>
    isPlanned
      ? {
          seen: `the mean load is ${percent(loss)} below the preload of the planned rig test`,
          remedy: 'Repeat the test at that preload, or correct the plan.',
          settings: 'fatigue',
        }
      : {
          seen: `the spring sags: ${countText(cycles)} cycles ran after it had lost up to ${percent(loss)} of its preload`,
          remedy:
            'Check the zeros of the load and the travel. If they are right, repeat the test on a spring that has been set.',
        },

  'short-stroke'({ cycles, range, of, countedOn, isPlanned }, _, units) {
    const { kind } = rigSignalStyles[countedOn];
    const [own, wanted] = [range, of].map((each) => `±${units.format(each / 2, kind, 3)}`);
    const name = countedOn === 'displacement' ? 'stroke' : `${countedOn} amplitude`;
    return {
      seen: `${countText(cycles)} cycles ran below the ${isPlanned ? 'planned' : 'earlier'} ${name} of ${wanted}, most of them at ${own}`,
      remedy: `${RUN_MORE} at the full ${name}.${countedOn === 'displacement' ? ' If the lower one was meant, enter it as the planned stroke.' : ''}`,
      settings: 'endurance',
    };
  },

  'repeated-cycles': ({ cycles }) => ({
    seen: `about ${countText(cycles)} cycles repeat earlier readings exactly, so a recording has been counted twice`,
    remedy: 'Delete the second run, or leave the second copy out with the time window.',
    settings: 'processing',
  }),

  'rate-rises': ({ cycle }) => ({
    seen: `the rate rises for good at cycle ${countText(cycle)}, so the first cycles are no reference for a crack`,
    remedy: 'Put the runs in the order in which they were made, and check the units of the load and the travel.',
    settings: 'run',
  }),

  'typed-cycles': ({ cycles, isAhead }) => ({
    seen: isAhead
      ? `${countText(cycles)} of the cycles were typed, and not recorded`
      : `the typed cycles before the run are ${countText(cycles)} fewer than the earlier runs hold`,
    remedy: `${isAhead ? 'Add the recordings that are missing, and clear' : 'Clear'} "Cycles before this run". The count then goes on by itself.`,
    settings: 'endurance',
  }),

  'crack-at-start'(facts) {
    if (facts.cause === 'left-out')
      return {
        seen: 'the rate falls as at a crack in cycles that the time window or the distance of the run leaves out of the count',
        remedy: 'Inspect the spring. Clear the start of the time window, and set "Recorded on" to the rig.',
        settings: 'run',
      };
    if (facts.cause === 'softer')
      return {
        seen: `the rate at the first steady stroke is only ${percent(facts.ratio)} of that in cycle ${countText(facts.cycle)}. The spring may have cracked as the test began`,
        remedy: 'Inspect the spring.',
      };
    return {
      seen: `the rate is not known in the first ${countText(facts.cycles)} cycles, so a crack in them would not have been seen`,
      remedy: 'Give the run its load and displacement channels.',
      settings: 'run',
    };
  },

  'crack-unwatched': ({ until, ratio }) =>
    ratio === undefined
      ? {
          seen: `the rate is not known${until > 0 ? ` after cycle ${countText(until)}` : ''}, so a crack would not have been seen`,
          remedy: 'Give the run its load and displacement channels, with a few cycles at one stroke.',
          settings: 'run',
        }
      : {
          seen: `the travel moves to another range after cycle ${countText(until)}, where the rate is only ${percent(ratio)} of the earlier one. The spring may have cracked, or have a softer stage there`,
          remedy: 'Inspect the spring. Measure the travel of all runs from the same zero.',
          settings: 'run',
        },
} satisfies Partial<Wordings>;
