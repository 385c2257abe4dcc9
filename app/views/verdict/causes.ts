import { groups } from 'd3-array';
import { counted, listed } from '#app/text/words.ts';
import type { DoubtCode } from '#app/verdict/kinds.ts';
import type { Doubt } from '#app/verdict/result.ts';

/** Each kind of doubt in a few words, for a reader who was not there. */
export const causeNames: Record<DoubtCode, string> = {
  processing: 'Signal processing lowers a figure',
  unread: 'High stress in a channel that is not analysed',
  'not-analysed': 'Run not analysed',
  stuck: 'Signal stands still',
  clipped: 'Peaks cut flat',
  loose: 'Gauge loses its response',
  drift: 'Signal drifts',
  transducer: 'Load or travel signal faulty',
  spike: 'Spikes left out',
  fracture: 'Signs of a broken leaf',
  'permanent-set': 'Signs of permanent set',
  cracked: 'Spring failed on the rig',
  'crack-signs': 'Signs of a crack',
  sagged: 'Preload lost on the rig',
  'below-model': 'Gauges read far below the model',
  'reads-low': 'Gauge reads low',
  'runs-differ': 'Runs disagree',
  'rate-model': 'Rate differs from the model',
  'rate-range': 'Rate depends on the load range',
  'suspect-gauges': 'Gauges left out of the model’s error',
  speed: 'Distance and duration disagree',
  distance: 'Typed distance in doubt',
  overlap: 'Runs overlap in time',
  'no-motion': 'No motion in a road run',
  'wrong-kind': 'Damage of a run not counted',
  'too-small': 'Stresses too small for a loaded spring',
  'standing-stress': 'Standing stress missing',
  sign: 'Gauge has the opposite sign',
  'not-at-rest': 'Spring not at rest for its baseline',
  'unused-baselines': 'Baselines not used',
  curve: 'S-N curve implausible',
  'curve-mean': 'Mean stress not allowed for',
  modulus: 'Modulus implausible',
  'gauge-factor': 'Gauge factor implausible',
  limit: 'Limit implausible',
  'shared-channel': 'Two gauges have the same readings',
  'same-data': 'Two runs have the same readings',
  'short-stroke': 'Cycles below the full stroke',
  'repeated-cycles': 'Rig cycles counted twice',
  'rate-rises': 'Rate rises on the rig',
  'no-reading': 'No reading',
  missing: 'Samples missing',
  'over-range': 'Gauge over range',
  gap: 'Gap in the recording',
  sampling: 'Sample rate too low for the peaks',
  'repeated-readings': 'Logger slower than its sample rate',
  'between-gauges': 'Highest stress is where no gauge is',
  rosette: 'Principal stress not fully judged',
  zero: 'Stress at zero reading not known',
  'zero-changed': 'Zero changed during a run',
  'not-measured': 'Load range or set not measured',
  'one-branch': 'Rate measured in one direction only',
  'no-distance': 'Run without a distance, not in the life',
  'outside-duty-cycle': 'Run outside the duty cycle',
  'between-runs': 'Cycle between the runs not counted',
  residue: 'Residue counted as half cycles',
  'few-cycles': 'Life rests on a few cycles',
  'narrow-margin': 'Life close to its limit',
  'estimated-curve': 'S-N curve estimated, not measured',
  'crack-at-start': 'Crack at the start not ruled out',
  'crack-unwatched': 'Rig not watched for a crack',
  'typed-cycles': 'Rig cycles typed, not recorded',
  'no-position': 'Gauge positions not known',
  'no-model': 'No result from the model',
  'no-spring': 'Stress between the gauges not known',
  'runs-to-come': 'Planned runs missing',
  overdue: 'Calibration of equipment overdue or not shown to hold',
};

const MOST_GAUGES = 6;
const MOST_RUNS = 2;

export interface Cause {
  /** `Peaks cut flat: gauges 101, 104 in 3 runs` */
  text: string;
  isAccepted: boolean;
}

function placeOf(doubts: readonly Doubt[]): string {
  const named = (key: 'run' | 'gauge'): string[] => [
    ...new Set(doubts.flatMap(({ sightings }) => sightings.flatMap((sighting) => sighting[key] ?? []))),
  ];
  const [gauges, runs] = [named('gauge'), named('run')];
  return [
    gauges.length > 0 && `${gauges.length > 1 ? 'gauges' : 'gauge'} ${listed(gauges, MOST_GAUGES)}`,
    runs.length > 0 && `in ${runs.length > MOST_RUNS ? counted(runs.length, 'run') : runs.join(' and ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One line for each kind of doubt, in the order of its worst. The accepted ones of a kind have a line of their own. */
export function doubtsByCause(doubts: readonly Doubt[]): Cause[] {
  return groups(doubts, ({ code, isAccepted }) => `${code} ${isAccepted}`).map(([, alike]) => {
    const { code, isAccepted } = alike[0]!;
    const cause = [causeNames[code], placeOf(alike)].filter(Boolean).join(': ');
    const said = (key: 'by' | 'reason'): string =>
      [...new Set(alike.flatMap(({ acceptances }) => acceptances.map((word) => word[key])))].join('; ');
    return { isAccepted, text: isAccepted ? `Accepted by ${said('by')}. ${cause}. Reason: ${said('reason')}` : cause };
  });
}
