import { zeroStateNames } from '#app/campaign/run.ts';
import { margins } from '#app/margins/margins.ts';
import { rangeTitle } from '#app/springs/installed/specification.ts';
import { counted, listed, listedInQuotes } from '#app/text/words.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import type { ZeroFacts } from '#app/verdict/rules/unseen/zero.ts';
import { describeLeftOut, percent } from './faults.ts';
import type { Wordings } from './wording.ts';
import { WIDER_RANGE } from './words-of-readings.ts';

// The doubts of rule 6.

const FASTER = `Record at a sample rate that gives ${margins.enoughSamples} samples a cycle.`;

function lackOf(facts: Exclude<ZeroFacts, { lack: 'preload' | 'balance' }>): string {
  switch (facts.lack) {
    case 'source':
      return `the baseline of run "${facts.source}", whose own zero is not known`;
    case 'unit':
      return 'a baseline of next to nothing. A bare number is in Pa, so its unit may be missing';
    case 'state':
      return 'no baseline, and it is not stated how the gauges were zeroed';
    case 'baseline':
      return `no baseline, although the zero was taken under load (${zeroStateNames[facts.state].toLowerCase()})`;
  }
}

export const wordsOfUnseen = {
  'no-reading'({ leftOut, isPlanned }) {
    if (!leftOut) {
      const remedy = isPlanned
        ? 'Give the gauges their channels in this run. For a limit on stress, a static run and a load channel are enough.'
        : 'Check the channels and the wiring, and repeat the run.';
      return { seen: 'no gauge has a reading', remedy, settings: 'run' };
    }
    const advice = {
      health: { remedy: 'Repair the gauge and repeat the run.' },
      overruled: { remedy: 'Use the gauge.', settings: 'gauges' },
      'not-recorded': { remedy: 'Give it a channel in this run, or repeat the run with it.', settings: 'run' },
      settings: { remedy: 'Correct the settings of the gauge.', settings: 'gauges' },
    } as const;
    return {
      seen: describeLeftOut(leftOut)
        .replace(/^Gauge/, 'gauge')
        .replace(/\.$/, ''),
      ...advice[leftOut.cause],
    };
  },

  'between-gauges': (facts) => ({
    seen: facts.peak
      ? `the model, scaled to the gauges, is ${percent(facts.ratio - 1)} higher on the ${facts.peak.side} of leaf ${facts.peak.leaf} than at any gauge`
      : 'the gauges cannot scale the model: they are near the eyes, in the clamp, at the hole or at an angle',
    remedy: `Put a gauge along the leaf ${facts.peak ? 'where the stress map marks the estimated peak' : 'near the clamp'}.`,
    settings: 'gauges',
  }),

  rosette: ({ name, ratio }) =>
    ratio === null
      ? {
          seen: `rosette ${name} gives no principal stress, so only its single grids are judged`,
          remedy: 'Give it three working gauges at one place, in three directions.',
          settings: 'gauges',
        }
      : {
          seen: `the principal or von Mises stress of rosette ${name} is ${ratio.toFixed(2)} times that of its highest grid, on which the cycles are counted`,
          remedy: 'Measure with one grid in the principal direction.',
        },

  'no-spring': () => ({
    seen: 'the test has no spring, so the verdict holds only at the gauges. The stress may be higher between them',
    remedy: 'Add the spring and the positions of the gauges, to check them against the model.',
  }),

  'no-position': ({ gauges }) => ({
    seen: `no position is given for ${listed(gauges)}, so the model cannot check the readings`,
    remedy: 'Give each gauge its leaf, side and position.',
    settings: 'gauges',
  }),

  'no-model': ({ refusal }) => ({ seen: 'the installed model has no result', remedy: refusal }),

  'runs-to-come': ({ runs }) => ({
    seen: `the last specimen had runs that this test does not have yet: ${listedInQuotes(runs)}`,
    remedy: 'Add them, or click "Not needed this time" on the Runs tab.',
  }),

  'over-range': ({ samples }, gauge) => ({
    seen: `${gauge} ${samples > 0 ? `was over range for ${counted(samples, 'sample')}` : 'has no samples at its peaks, as when it is over range'}`,
    remedy: WIDER_RANGE,
  }),

  missing: ({ share }, gauge) => ({
    seen:
      share === null
        ? `${gauge} has no reading at the highest load`
        : `${percent(share)} of the samples of ${gauge} are missing`,
    remedy: 'Repeat the run.',
  }),

  gap: ({ share }) => ({
    seen: `a gap of ${percent(share)} of the run was seen by no gauge. No peak or damage is counted there`,
    remedy: 'Repeat the run, or set the time window and the distance to a part without a gap.',
    settings: 'processing',
  }),

  sampling: ({ samplesPerCycle }) => ({
    seen: `the fastest motion has about ${formatNumber(samplesPerCycle, 2)} samples a cycle, so peaks fall between the samples`,
    remedy: FASTER,
  }),

  'repeated-readings': ({ repeats }, gauge) => ({
    seen: `${gauge} changes only once in ${formatNumber(repeats, 2)} samples. The logger reads more slowly than its sample rate says, and misses peaks`,
    remedy: FASTER,
  }),

  zero: (facts, _, units) =>
    facts.lack === 'balance'
      ? {
          seen: `gauge ${listed(facts.gauges)} reads ${facts.gauges.length > 1 ? 'up to ' : ''}${units.format(facts.stress, 'stress', 3)} at no load, and not zero`,
          remedy:
            'Take the reading at no load as the zero. If the gauges were zeroed at a preload, give their baselines.',
          settings: 'run',
        }
      : facts.lack === 'preload'
        ? {
            seen: 'the gauges read too little at the lowest load: they seem to have been zeroed at a preload',
            remedy: 'Give their stresses at that preload as baselines.',
            settings: 'run',
          }
        : {
            seen: `${facts.gauges ? `gauge ${listed(facts.gauges)} has` : 'the gauges have'} ${lackOf(facts)}. The total stress is not known`,
            remedy: 'State that they were zeroed on the free spring, or give their baselines.',
            settings: 'run',
          },

  'not-measured': ({ ranges, lacksSet }, _, units) => ({
    seen: [
      ...(ranges.length > 0
        ? [`the load does not cover ${listed(ranges.map((range) => rangeTitle(range, units)))}`]
        : []),
      ...(lacksSet ? ['the set is not known, because the load does not start from zero and come back to it'] : []),
    ].join(', and '),
    remedy: 'Repeat the run from no load, over all load ranges, and back.',
  }),

  'one-branch': () => ({
    seen: 'a load range was passed in one direction only, so friction is in its rate',
    remedy: 'Record both loading and unloading.',
  }),

  'zero-changed': ({ time }) => ({
    seen: `the instrument’s zero or range may have changed at ${formatPlain(time, 3)} s`,
    remedy: 'End the time window before that, or repeat the run.',
    settings: 'processing',
  }),

  'no-distance': () => ({
    seen: 'no distance is given, so the damage is not in the life',
    remedy: 'Give the run the distance that it stands for.',
    settings: 'run',
  }),

  'outside-duty-cycle': () => ({
    seen: 'the damage is not in the life, because the run has no share of the duty cycle',
    remedy: 'Give it a share, or 0 % if it has none in service.',
    settings: 'fatigue',
  }),

  'between-runs': ({ trip }, _, units) => ({
    seen: `the cycle between the runs of the duty cycle, as from empty to laden, is larger than any within a run, and is not counted. It is weighed here as one in every ${units.format(trip, 'distance', 2)}`,
    remedy: 'Add a run that holds the loading and unloading, with its share.',
    settings: 'fatigue',
  }),

  residue: ({ ratio }) => ({
    seen: `the residue counts as half cycles. Repeating the run closes them, and does ${ratio.toFixed(2)} times the damage`,
    remedy: 'Count the residue as repeated.',
    settings: 'fatigue',
  }),

  'estimated-curve': () => ({
    seen: 'the S-N curve is an estimate from the strength of the steel, and was not measured',
    remedy: 'Use a curve from fatigue tests of such springs.',
    settings: 'fatigue',
  }),

  overdue({ day, overdue }) {
    const items = listed(
      overdue.map(({ name, serial, due }) => `${name} (${serial ? `no. ${serial}, ` : ''}due ${due})`),
    );
    return day === null
      ? {
          seen: `the date of the test is not known, so the calibration of this equipment may have been overdue: ${items}`,
          remedy: 'Give the test its date, written like 2027-03-31.',
        }
      : {
          seen: `on ${day}, the calibration of this equipment was overdue: ${items}`,
          remedy:
            'If it had a newer certificate on that day, enter that under Equipment. Otherwise have it calibrated, and repeat the test. If that was not the day, write the test’s date like 2027-03-31.',
        };
  },

  'few-cycles': () => ({
    seen: 'the life rests on a few cycles, which do nearly all the damage',
    remedy: 'Record a longer stretch of the same road.',
  }),

  'narrow-margin': ({ error, isAtKnee }) => ({
    seen: `${isAtKnee ? 'cycles lie just under the knee of the S-N curve, and ' : ''}with ${formatPlain(100 * error)} % more stress the life would miss its limit`,
    remedy: isAtKnee ? 'Choose a rule by which cycles below the knee do damage too.' : '',
    settings: isAtKnee ? 'fatigue' : undefined,
  }),
} satisfies Partial<Wordings>;
