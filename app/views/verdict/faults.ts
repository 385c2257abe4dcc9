import type { LeftOutGauge, RunAnalysis } from '#app/analysis/result.ts';
import { type Fault, worstOwnFault } from '#app/gauges/health/fault.ts';
import { counted } from '#app/text/words.ts';
import { formatNumber } from '#app/units/format-number.ts';

export const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`;

/** `gauge 102`, `the load` or `the travel` */
export function channelWords(name: string): string {
  return { load: 'the load', displacement: 'the travel' }[name] ?? `gauge ${name}`;
}

const meanwhile = (witness: string | undefined, words: string): string =>
  witness === undefined ? '' : ` while ${channelWords(witness)} ${words}`;

/** What was seen, as words to follow the channel's name. */
export function describeFault({ input, ...fault }: Fault): string {
  if (input !== undefined) return `is calculated from channel ${input}, which ${describeFault(fault)}`;
  switch (fault.kind) {
    case 'open':
      return 'has no readings, or only an overload code';
    case 'dead':
      return fault.share === 1
        ? 'never changes'
        : `stands still for ${percent(fault.share)} of the run${meanwhile(fault.witness, 'moves')}`;
    case 'saturated':
      return 'is clipped: it stays at the end of its range';
    case 'implausible':
      return 'reads more stress than any steel bears, as with a wrong unit or calibration';
    case 'spiking':
      return `has ${counted(fault.periods.length, 'spike')}`;
    case 'flat':
      return `is flat at its peak${meanwhile(fault.witness, 'goes further')}, as when it is clipped or on a stop`;
    case 'still':
      return `stands still for ${percent(fault.share)} of the run, and no other channel shows that the spring did`;
    case 'repeating':
      return `changes only once in ${formatNumber(fault.repeats, 2)} samples`;
    case 'disagreeing': {
      const change = fault.gain < 1 ? `its response falls to ${percent(fault.gain)}` : 'its level moves';
      return `disagrees with ${channelWords(fault.witness)}: ${change}, and does not come back`;
    }
    case 'drifting':
      return 'drifts: it does not come back to its level at rest';
    case 'jumping':
      return 'leaps towards zero in one sample, and goes on from there';
    case 'giving-way':
      return 'falls away while the travel goes on';
    case 'letting-go':
      return 'disagrees with the load: it falls back while the load rises';
    case 'stepping':
      return 'moves for good, and a neighbour moves the other way';
    case 'set':
      return 'does not return at no load';
  }
}

/** A whole sentence. */
export function describeLeftOut(leftOut: LeftOutGauge): string {
  switch (leftOut.cause) {
    case 'health':
      return `Gauge ${leftOut.name} ${describeFault(leftOut.fault)}, and is left out.`;
    case 'overruled':
      return `Gauge ${leftOut.name} is set to be left out.`;
    case 'not-recorded':
      return `Gauge ${leftOut.name} was not recorded in this run.`;
    case 'settings':
      return leftOut.message;
  }
}

/** A warning for each gauge whose health is not good. */
export function healthWarnings({ gauges, leftOut }: RunAnalysis): { gauge: string; text: string }[] {
  return [
    ...leftOut.flatMap((each) => (each.cause === 'health' ? { gauge: each.name, text: describeLeftOut(each) } : [])),
    ...gauges.flatMap(({ name, health }) => {
      const fault = worstOwnFault(health.faults);
      return fault ? { gauge: name, text: `Gauge ${name} ${describeFault(fault)}.` } : [];
    }),
  ];
}

export function runWarnings(run: RunAnalysis): string[] {
  return [...healthWarnings(run).map(({ text }) => text), ...run.warnings];
}

/** The gauges that are wrongly set up, each with what to change. */
export function settingFaults({ leftOut }: RunAnalysis): string[] {
  return leftOut.flatMap((each) => (each.cause === 'settings' ? each.message : []));
}
