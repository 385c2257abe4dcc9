import { type Gauge, isPlaced } from '#app/gauges/gauge.ts';
import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import { isKnownUnit } from '#app/units/title.ts';
import type { ChannelUse, Mapping } from './mapping.ts';
import { gaugeUse } from './match-channels.ts';

/** A bar or a kilopascal is a pressure, and per cent may be anything, unless the name says otherwise. */
const DOUBTFUL_UNIT = /^(m?bar|[hk]pa|atm|psi|%|-|1)$/i;
const GAUGE_NAME = /strain|stress|gau?ge|dehnung|spannung|변형|응력|ひずみ|歪|応力|应变|应力/i;
/** Parts per million of these are no strain. */
const GAS_NAME = /(?<![a-z])(?:co2?|nox?|no2|o2|t?hc|ch4|nh3|gas)(?![a-z])|concentr|konzentr/i;
const LONGEST_NAME = 100;

interface Candidate {
  name: string;
  unit: string;
}

function readsStrainOrStress({ name, unit }: Candidate): boolean {
  const isKnown = (findUnit(unit, 'strain') ?? findUnit(unit, 'stress')) !== undefined;
  const isGas = /^ppm$/i.test(unit) && GAS_NAME.test(name.normalize('NFKC'));
  return isKnown && !isGas && (!DOUBTFUL_UNIT.test(unit) || GAUGE_NAME.test(name));
}

/** It has no unit, an unknown one, or that of a bridge or an amplifier. */
export function mayBeGauge({ unit }: Candidate): boolean {
  return !unit || dimensionsOf(unit).every((dimension) => dimension === 'voltage' || dimension === 'bridgeRatio');
}

/** A layout on a spring is the user's own, and an import adds nothing to it. */
export const takesNewGauges = (gauges: readonly Gauge[]): boolean => !gauges.some(isPlaced);

/**
 * A gauge of its own name for each channel that the user made one, and for each of strain or stress that has no other
 * use. `uses` are those that the channels have without any new gauge.
 */
export function newGaugesFor(
  channels: readonly Candidate[],
  uses: readonly ChannelUse[],
  gauges: readonly Gauge[],
  { channels: choices, gaugeUnit }: Mapping,
): Gauge[] {
  if (!takesNewGauges(gauges)) return [];
  const isWanted = (channel: Candidate, index: number): boolean => {
    const { name, unit } = channel;
    const chosen = choices.find((choice) => choice.name === name);
    if (chosen?.use === 'unused' || name.length > LONGEST_NAME || gauges.some((gauge) => gauge.name === name))
      return false;
    if (chosen?.use === gaugeUse(channel)) return true;
    return uses[index] === 'unused' && (isKnownUnit(unit) ? readsStrainOrStress(channel) : gaugeUnit !== undefined);
  };
  return channels.filter(isWanted).map(({ name }) => ({ name, face: 'tension', baseline: 0 }));
}
