import { groups, range, sort } from 'd3-array';
import type { ComparedChannel, GaugeComparison, GaugeFault } from '#app/analysis/steps/compare-gauges.ts';
import { type ChannelPlan, gaugePlan, transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Health, HealthState } from '#app/gauges/health.ts';
import { formatNumber } from '#app/units/format-number.ts';
import type { RunScope } from './run-scope.ts';

/** Neighbours are compared in groups, so that memory does not grow with the number of gauges. */
const GROUP_SIZE = 32;

/** A channel that is wrongly set up is reported where it is measured. The low-pass filter would hide what is looked for. */
function member(name: string, place: ComparedChannel['place'], planOf: () => ChannelPlan): ComparedChannel[] {
  try {
    const { processing, ...plan } = planOf();

    return [{ name, place, plan: { ...plan, processing: { ...processing, lowPass: undefined } } }];
  } catch (error) {
    remedyFor(error);
    return [];
  }
}

/** Without its other settings, so that an edit of those repeats no comparison. */
function placeOf({ leaf, side, position, direction, holeAngle }: Gauge): ComparedChannel['place'] {
  return { leaf, side, position, direction, holeAngle };
}

/** Each gauge of a run against its neighbours, the load and the displacement. */
export async function compareRunGauges({ test, run, info, step }: RunScope): Promise<Map<string, GaugeComparison>> {
  const transducers = (['load', 'displacement'] as const).flatMap((role) =>
    member(role, null, () => transducerPlan(run, role, info)),
  );
  const gauges = sort(
    test.gauges.filter(({ health }) => health !== 'leave-out'),
    ({ side }) => side,
    ({ leaf }) => leaf,
    ({ position }) => position,
  ).flatMap((gauge) => member(gauge.name, placeOf(gauge), () => gaugePlan(test, run, gauge, info)));
  const count = Math.ceil(gauges.length / GROUP_SIZE);
  const comparisons = await Promise.all(
    groups(range(gauges.length), (index) => Math.floor((index * count) / gauges.length)).map(([, indices]) =>
      step('compareGauges', {
        channels: [...indices.map((index) => gauges[index]!), ...transducers],
        isDynamic: run.kind === 'dynamic',
      }),
    ),
  );
  return new Map(comparisons.flat().map((comparison) => [comparison.name, comparison]));
}

const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`;

const findings: Record<GaugeFault['kind'], { state: HealthState; reason(fault: GaugeFault, others: string): string }> =
  {
    stuck: {
      state: 'dead',
      reason: ({ share }, others) =>
        `stands still for ${percent(share)} of the run${others && ` while ${others} moves`}`,
    },
    clipped: {
      state: 'saturated',
      reason: (_, others) => `is clipped: it stays at the end of its range${others && ` while ${others} goes further`}`,
    },
    loose: {
      state: 'loose',
      reason: ({ size }, others) =>
        `falls to ${percent(size)} of its first response against ${others}, as when its bond fails`,
    },
    rising: { state: 'loose', reason: (_, others) => `changes its response against ${others}` },
    short: { state: 'loose', reason: (_, others) => `misses a peak that ${others} shows` },
    drifting: {
      state: 'drifting',
      reason: (_, others) => (others ? `drifts against ${others}` : 'does not come back to its level at rest'),
    },
  };

/** What the witnesses show comes first. A pause that they share is a rest, and no fault. */
export function healthBeside(alone: Health, { witnesses, faults: [fault] }: Omit<GaugeComparison, 'name'>): Health {
  const { hold, ...seen } = alone;
  const [witness] = witnesses;
  if (!fault) return hold && witness ? { state: 'good', reason: '' } : seen;
  if (!witness && hold) return seen;
  const { state, reason } = findings[fault.kind];
  return { state, reason: reason(fault, witness ? `${witness.isGauge ? 'gauge' : 'the'} ${witness.name}` : '') };
}
