import { listed } from '#app/text/words.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { limits } from '#app/verdict/limits.ts';
import { checkWords } from './checks.ts';
import { percent } from './faults.ts';
import type { Wordings } from './wording.ts';

// The doubts of rule 5.

const CALIBRATION = 'Check the unit and the calibration of the channels.';

export const wordsOfAgreement = {
  'below-model': ({ ratio }) => ({
    seen: `the gauges read ${percent(ratio)} of what the model gives for the recorded load or travel. They may read low in every run`,
    remedy: 'Check the gauge factor, the bridge type, the unit of the load and the dimensions of the spring.',
    settings: 'gauges',
  }),

  'runs-differ': ({ ratio, of }) =>
    of === 'response'
      ? {
          seen: `the stress per load or travel is ${percent(ratio)} of that in another run`,
          remedy: CALIBRATION,
          settings: 'run',
        }
      : {
          seen: `the standing stress is ${percent(ratio)} of that on another road`,
          remedy: `${CALIBRATION} If the vehicle was lighter, give each run its carried load.`,
          settings: 'run',
        },

  'reads-low': ({ share }, gauge) => ({
    seen:
      share === null
        ? `${gauge} follows no other channel`
        : `${gauge} reads ${percent(share)} of the value expected from the other gauges`,
    remedy: 'Check its bond, calibration, baseline and position.',
    settings: 'gauges',
  }),

  'rate-model': ({ ratio }) => ({
    seen: `the measured rate is ${percent(ratio)} of the model’s, although the stresses agree with the model for the load or for the travel`,
    remedy: 'Check the unit and the calibration of the load and the travel.',
    settings: 'run',
  }),

  'rate-range': ({ ratio }) => ({
    seen: `the rate over the middle half of the load is ${formatNumber(100 * ratio, 3)} % of the rate over all of it`,
    remedy:
      'Check the ends of the curve for slack or a stop, and set the time window to the range that the limit is for.',
    settings: 'processing',
  }),

  'suspect-gauges': ({ suspects }) => ({
    seen: `gauge ${listed(suspects)} differs too much from the model to count in its error`,
    remedy: 'Find the mistake in the gauge or the model.',
    settings: 'gauges',
  }),

  'too-small': ({ stress }, _, units) => ({
    seen: `the highest stress is ${units.format(stress, 'stress', 2)}, and the gauges read far too little for a loaded spring`,
    remedy: CALIBRATION,
    settings: 'gauges',
  }),

  'no-motion': ({ amplitude }, _, units) => ({
    seen: `the gauges swing by only ${units.format(amplitude, 'stress', 2)}, so the vehicle did not drive its distance`,
    remedy: 'Use the recording of the drive. If the vehicle stood, make this a run at rest.',
    settings: 'run',
  }),

  'standing-stress': ({ mean, amplitude }, _, units) => ({
    seen: `the stress swings by ${units.format(amplitude, 'stress', 3)} about a mean of ${units.format(mean, 'stress', 2)}. A spring that carries a vehicle has a higher mean`,
    remedy: 'Correct the zero state or the baselines.',
    settings: 'run',
  }),

  sign: ({ against }, gauge) => ({
    seen: `${gauge} ${
      {
        model: 'has the opposite sign to the model',
        neighbours: 'moves against its neighbours',
        mean: 'puts the tension face of a loaded leaf in compression',
      }[against]
    }`,
    remedy: 'Check its polarity, its face and the sign of its baseline.',
    settings: 'gauges',
  }),

  'not-at-rest': ({ moving }) => ({
    seen: `the spring is not at rest: the level of gauge ${listed(moving)} moves, so its mean is no baseline`,
    remedy: 'Set the time window to the steady part.',
    settings: 'processing',
  }),

  'unused-baselines': () => ({
    seen: 'the gauge layout has baselines, but no run was zeroed in the state that they belong to',
    remedy: 'Say which state they belong to, or clear them. Stresses of assembly belong to the free spring.',
    settings: 'run',
  }),

  'shared-channel': ({ others, channel, isCopy }, gauge) => ({
    seen: isCopy
      ? `${gauge} has the very same readings as gauge ${listed(others)}, so one channel is a copy of the other`
      : `${gauge} reads the same channel as gauge ${listed(others)}: "${channel}"`,
    remedy: isCopy ? 'Correct the inputs of the logger, and repeat the run.' : 'Give each gauge its own channel.',
    settings: isCopy ? undefined : 'gauges',
  }),

  'same-data': ({ other }) => ({
    seen: `the readings are the very same as in run "${other}", so one of the two was not measured`,
    remedy: 'Give each run its own file or its own time window, or delete one.',
    settings: 'run',
  }),

  overlap: ({ other, time }, _, units) => ({
    seen: `${units.format(time, 'time', 3)} of the run are in run "${other}" too, and so are counted twice`,
    remedy: 'Let one time window end where the other starts.',
    settings: 'processing',
  }),

  distance: ({ typed, bySpeed }, _, units) => ({
    seen: `the distance is typed as ${units.format(typed, 'distance', 3)}, ${
      bySpeed ? `but the speed gives ${units.format(bySpeed, 'distance', 3)}` : 'and may include the cuts'
    }`,
    remedy: bySpeed
      ? 'Clear the distance, or check the speed channel.'
      : 'Give the run its speed channel, or confirm that the distance is without the cuts.',
    settings: 'run',
  }),

  'wrong-kind': () => ({
    seen: 'the spring is driven, but this kind of run gives no damage',
    remedy: 'Make it a road or rig run.',
    settings: 'run',
  }),

  speed: ({ speed }, _, units) => ({
    seen: `the distance and the duration give a speed of ${units.format(3600 * speed, 'distance', 3)} an hour`,
    remedy: 'Give the distance that was driven in the analysed part, and check the sample rate.',
    settings: 'run',
  }),

  modulus: ({ modulus }, _, units) => ({
    seen: `the modulus of ${units.format(modulus, 'modulus', 3)} is too low for a leaf spring, and so is every stress`,
    remedy: 'Correct the modulus or its unit. Steel has 206 GPa.',
  }),

  'gauge-factor': ({ factor }, gauge) => ({
    seen: `${gauge} has a gauge factor of ${formatPlain(factor)}, which is neither that of foil nor of a semiconductor`,
    remedy: 'Correct the gauge factor.',
    settings: 'gauges',
  }),

  curve: ({ oddity }) => ({
    seen: {
      strength: 'the tensile strength is above that of any spring steel',
      slope: 'the S-N curve is flatter than that of any spring',
      amplitude: 'the S-N curve is too high for the tensile strength of the steel',
    }[oddity],
    remedy: 'Correct the curve or the strength. The curve is in amplitudes, and not in ranges.',
    settings: 'fatigue',
  }),

  'curve-mean': () => ({
    seen: 'the mean stress in service is above the mean of the S-N curve, and no mean-stress rule allows for it',
    remedy: 'Choose a mean-stress rule, or give the mean at which the curve was measured.',
    settings: 'fatigue',
  }),

  limit: ({ name, limit }, _, units) => ({
    seen: `hardly a spring could miss the limit of ${units.formatInput(limit, limits[name].kind)} on the ${checkWords(name)}. A bare number in a job is in SI base units`,
    remedy: 'Give the limit in the unit that was meant.',
    settings: 'limits',
  }),
} satisfies Partial<Wordings>;
