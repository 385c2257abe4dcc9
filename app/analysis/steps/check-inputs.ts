import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { type Fault, isSound } from '#app/gauges/health/fault.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { SignalStatistics } from '#app/signals/statistics.ts';
import { dimensionsOf } from '#app/units/find-unit.ts';

// A sum of channels looks sound when one of them has died or is clipped. So the inputs are checked too.

/** Pa. The check needs only the order of a stress. */
const STEEL_MODULUS = 2e11;

/** An input as a gauge or transducer of its own. Undefined for one that may well stand still, such as a temperature. */
export function inputPlan(plan: ChannelPlan, index: number, { channels }: RecordingInfo): ChannelPlan | undefined {
  const { unit, length } = channels[index]!;
  const recorded = { ...plan, index, length, calculation: undefined, zero: undefined };
  const dimensions = dimensionsOf(unit);
  if (dimensions.includes('strain') || dimensions.includes('stress'))
    return { ...recorded, unit, conversion: { kind: 'strain', modulus: STEEL_MODULUS } };
  const alike = ['voltage', 'bridgeRatio', ...dimensionsOf(plan.unit)];
  return !unit || dimensions.some((dimension) => alike.includes(dimension)) ? recorded : undefined;
}

/** What a fault of an input means for the result, which has these extremes. Spikes and drift show in the result itself. */
export function inherited(fault: Fault, input: string, { min, max }: Pick<SignalStatistics, 'min' | 'max'>): Fault[] {
  if (fault.kind === 'disagreeing' && fault.gain < 1)
    return [{ ...fault, input, shift: 0, extremes: [min / fault.gain, max / fault.gain] }];
  if (isSound([fault]) || fault.kind === 'implausible') return [];
  return [fault.kind === 'flat' ? { ...fault, input, level: -min > max ? min : max } : { ...fault, input }];
}
