import type { Calibration, MeasuredKind } from '#app/gauges/calibration-settings.ts';
import type { Kind } from '#app/units/kinds.ts';

export interface CalibrationField {
  key: string;
  label: string;
  kind: Kind;
  /** Makes it optional, and says what an empty field stands for. */
  empty?: string;
  hint?: string;
}

const gaugeFactor: CalibrationField = { key: 'gaugeFactor', label: 'Gauge factor', kind: 'number' };
const poisson: CalibrationField = { key: 'poisson', label: "Poisson's ratio", kind: 'number', empty: '0.3' };
const gaugeResistance: CalibrationField = { key: 'gaugeResistance', label: 'Gauge resistance', kind: 'resistance' };
const gain: CalibrationField = {
  key: 'gain',
  label: 'Correction factor',
  kind: 'number',
  empty: '1',
  hint: "Multiplies the result: the recorder's gauge factor over the true one, for instance",
};

/** The figures that a method asks for. */
export function calibrationFields(method: Calibration['method'], kind: MeasuredKind, bridge = ''): CalibrationField[] {
  const wiring = bridge.includes('poisson') ? [gaugeFactor, poisson] : [gaugeFactor];
  const fields: Record<Calibration['method'], CalibrationField[]> = {
    unit: [gain],
    bridge: [
      ...wiring,
      { ...gaugeResistance, empty: 'not given' },
      {
        key: 'leadResistance',
        label: 'Lead resistance',
        kind: 'resistance',
        empty: '0',
        hint: 'Of one lead. It does not affect a full bridge',
      },
      { key: 'zeroRatio', label: 'Output at zero', kind: 'bridgeRatio', empty: '0' },
      { key: 'excitation', label: 'Excitation', kind: 'voltage', empty: 'not given', hint: 'For a channel in volts' },
      { key: 'amplifierGain', label: 'Amplifier gain', kind: 'number', empty: '1', hint: 'For a channel in volts' },
      gain,
    ],
    shunt: [
      ...wiring,
      gaugeResistance,
      { key: 'shuntResistance', label: 'Shunt resistance', kind: 'resistance' },
      { key: 'zeroReading', label: 'Reading without it', kind: 'number' },
      { key: 'shuntReading', label: 'Reading with it', kind: 'number' },
    ],
    'two-point': [
      { key: 'firstReading', label: 'First reading', kind: 'number' },
      { key: 'firstValue', label: 'First value', kind },
      { key: 'secondReading', label: 'Second reading', kind: 'number' },
      { key: 'secondValue', label: 'Second value', kind },
    ],
    'square-wave': [
      { key: 'height', label: 'Height of the wave', kind, hint: 'What the step between its two levels stands for' },
    ],
  };
  return fields[method];
}

export const methodHints: Record<Calibration['method'], string> = {
  unit: 'The channel is already in its physical unit.',
  bridge: 'For a channel in mV/V or volts. A positive output is compression unless the polarity is reversed.',
  shunt: 'A shunt across the gauge stands for a compression, which settles both scale and sign.',
  'two-point': 'Two readings of the channel, and the value that each stands for.',
  'square-wave': 'Each recording starts with a square wave. It gives the scale, and is left out of the analysis.',
};
