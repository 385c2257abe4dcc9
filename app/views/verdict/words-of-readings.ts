import { listed } from '#app/text/words.ts';
import { formatNumber } from '#app/units/format-number.ts';
import type { Setting } from '#app/verdict/rules/every-reading.ts';
import { channelWords, describeFault } from './faults.ts';
import type { Wordings } from './wording.ts';

// The doubts of rules 1 to 4.

const settingNames: Record<Setting, string> = {
  window: 'the time window',
  cuts: 'the cuts',
  zero: 'the zero period',
  drift: 'drift removal',
  spikes: 'spike removal',
  lowPass: 'the low-pass filter',
  gate: 'the gate',
};

const CHECK_BOTH = 'Check both channels, and repeat the run.';
export const WIDER_RANGE = 'Repeat the run with a wider range.';

export const wordsOfReadings = {
  processing({ settings, stressRatio, damageRatio }) {
    const moreDamage =
      damageRatio < Infinity
        ? `the damage is ${formatNumber(damageRatio, 3)} times as great`
        : 'there is far more damage';
    const higher =
      stressRatio < Infinity ? `${formatNumber(100 * (stressRatio - 1), 2)} % higher` : 'higher, and cut flat,';
    const effects = [
      ...(stressRatio > 1.001 ? [`the peak is ${higher}`] : []),
      ...(damageRatio > 1.01 && stressRatio < Infinity ? [moreDamage] : []),
    ];
    return {
      seen: `${effects.join(' and ') || 'the figures differ'} without ${listed(settings.map((name) => settingNames[name]))}`,
      remedy: `Clear that setting, unless it takes out only noise.${settings.includes('window') ? ' Or analyse the rest of the time as a run of its own.' : ''}`,
      settings: settings.join() === 'gate' ? 'fatigue' : 'processing',
    };
  },

  unread({ cause, stress }, gauge, units) {
    const reads = `reads ${units.format(stress, 'stress', 3)}`;
    return (
      {
        kind: {
          seen: `${gauge} ${reads}, but this kind of run gives no stresses`,
          remedy: 'Add the same recording again as a road or rig run.',
        },
        'left-out': {
          seen: `${gauge} ${reads}, but is set to be left out`,
          remedy: 'Use the gauge.',
          settings: 'gauges',
        },
        'no-gauge': {
          seen: `${gauge.replace('gauge', 'channel')} ${reads}, but no gauge reads that channel`,
          remedy: 'Give the channel to a gauge.',
          settings: 'gauges',
        },
      } as const
    )[cause];
  },

  'not-analysed': ({ message }) => ({
    seen: 'nothing could be analysed',
    remedy: message.replace(/\.?$/, '.'),
    settings: 'run',
  }),

  stuck: (fault, gauge) => ({
    seen: `${gauge} ${describeFault(fault)}`,
    remedy: `${fault.kind === 'dead' ? 'Repair' : 'Check'} its wiring and bond, and repeat the run. If the spring was at rest then, leave that part out with the time window.`,
    settings: 'processing',
  }),

  clipped: (fault, gauge) => ({ seen: `${gauge} ${describeFault(fault)}`, remedy: WIDER_RANGE }),

  loose: (fault, gauge) => ({
    seen: `${gauge} ${describeFault(fault)}`,
    remedy: CHECK_BOTH,
  }),

  drift: (fault, gauge) => ({
    seen: `${gauge} ${describeFault(fault)}`,
    remedy:
      fault.kind === 'drifting' ? 'Remove the drift between the rests under Signals, or repeat the run.' : CHECK_BOTH,
    settings: fault.kind === 'drifting' ? 'processing' : undefined,
  }),

  transducer: ({ role, fault, isFromGauges }) =>
    isFromGauges && !fault
      ? {
          seen: `${channelWords(role)} is calculated from the gauges, and so is no measurement of its own`,
          remedy: 'Use a transducer.',
          settings: 'run',
        }
      : {
          seen: `${channelWords(role)} ${fault ? describeFault(fault).replace('disagrees with the load: it ', '') : 'is over range'}`,
          remedy: 'Check the transducer and its range, and repeat the run.',
        },

  spike({ cause, count }, gauge) {
    const spikes = `${gauge} has ${count === 1 ? 'a spike, which is' : `${count} spikes, which are`} left out of its figures`;
    if (cause === 'borne-out')
      return {
        seen: `${spikes}. Its neighbours jump too, as in a real shock`,
        remedy: 'Repeat the run at a higher sample rate.',
      };
    const why =
      cause === 'electrical'
        ? 'The spring cannot move so, and the other gauges show that it did not'
        : 'No other gauge shows whether the spring moved';
    return {
      seen: `${spikes}. ${why}`,
      remedy: 'If it is electrical, switch on spike removal.',
      settings: 'processing',
    };
  },

  fracture: (facts, gauge) => ({
    seen:
      facts.sign === 'collapse'
        ? 'the spring sheds its load for good while the travel goes on. It may have broken'
        : `${gauge} falls for good just as gauge ${facts.neighbour} rises. A leaf may have broken`,
    remedy: 'Inspect the spring. If it is whole, check the channels and repeat the run.',
  }),

  'permanent-set'({ gauge, travel, isLoaded }, _, units) {
    if (isLoaded)
      return {
        seen: `the travel at equal load moves by ${units.format(travel!, 'length', 2)}, and does not come back. The spring may have set, or a leaf may have broken`,
        remedy:
          'Inspect the spring, and measure its free camber. If it is as it was, check both channels and repeat the run.',
      };
    const remains = [
      ...(gauge ? [`gauge ${gauge.name} keeps ${units.format(gauge.stress, 'stress', 3)}`] : []),
      ...(travel ? [`${units.format(travel, 'length', 2)} of travel remains`] : []),
    ];
    return {
      seen: `${remains.join(' and ')} at no load. That is permanent set${gauge ? '' : ', or friction'}`,
      remedy: 'Measure the free camber, and repeat the run on the set spring.',
    };
  },
} satisfies Partial<Wordings>;
