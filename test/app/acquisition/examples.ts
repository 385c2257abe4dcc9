import { ascii, hex } from '#app/acquisition/framing/bytes.ts';
import { presetNamed } from '#app/acquisition/presets.ts';
import { instrumentSchema } from '#app/acquisition/instrument.ts';

export function instrumentOf(presetName, settings = {}, changes = {}) {
  const { name, label, ...preset } = presetNamed(presetName);
  const instrument = { ...preset, id: name, name: label, port: 'none', settings: { ...preset.settings, ...settings } };
  return instrumentSchema.parse({ ...instrument, ...changes });
}

const ACK = ascii('0\r\n');
const aedSetup = (format) => [
  [ascii(format), ACK],
  [ascii('TEX172;'), ACK],
  [ascii('ICR2;'), ACK],
  [ascii('NOV?;'), ascii('0000000\r\n')],
];
const LAUMAS_REQUEST = hex('01 03 00 06 00 03 E5 CA');

/**
 * One frame of each protocol, as its manual or its maker's driver has it, with the values worked by hand.
 * `setup` is what the instrument must hear and what it answers; then it streams on `start` or answers each `poll`.
 */
export const examples = [
  { name: 'lines', preset: 'lines', frame: ascii('1.5,-2,3e2\r\n'), values: [1.5, -2, 300], unit: '' },
  { name: 'OpenScale', preset: 'openscale', frame: ascii('12345,1.23,lbs,24.50,\r\n'), values: [1.23], unit: 'lbs' },
  {
    name: 'Mark-10',
    preset: 'mark-10',
    poll: ascii('?C\r'),
    frame: ascii('3.258 lbF\r\n'),
    values: [3.258],
    unit: 'lbF',
  },
  {
    name: 'GSV-2',
    preset: 'gsv2',
    setup: [[hex('23 14 25')]],
    start: hex('24'),
    stop: hex('23'),
    frame: hex('2C 00 C0 00 00'),
    values: [1.05],
    unit: 'mV/V',
  },
  {
    name: 'GSV-4',
    preset: 'gsv4',
    setup: [[hex('26 01 62 65 72 6C 69 6E')], [hex('B2 01 01 B2 02 01 B2 03 01 B2 04 01')]],
    start: hex('24'),
    stop: hex('23'),
    frame: hex('A5 80 00 F9 E7 06 18 FF FF 0D 0A'),
    values: [0, 2, -2, Infinity],
    unit: 'mV/V',
  },
  {
    name: 'GSV-8',
    preset: 'gsv8',
    settings: { sampleRate: 100, unit: 'kN' },
    setup: [[hex('AA 94 8B 42 C8 00 00 85'), hex('AA 50 00 85')]],
    start: hex('AA 90 24 85'),
    stop: hex('AA 90 23 85'),
    frame: hex('AA 11 B0 3F 80 00 00 BF 00 00 00 85'),
    values: [1, -0.5],
    unit: 'kN',
  },
  {
    name: 'HBM AED as text',
    preset: 'hbm-aed',
    setup: aedSetup('COF9;'),
    start: ascii('MSV?0;'),
    stop: ascii('STP;'),
    frame: ascii('+0500000,31,008\r\n'),
    values: [1],
    unit: 'mV/V',
  },
  {
    name: 'HBM AED in binary',
    preset: 'hbm-aed',
    settings: { format: 'binary' },
    setup: aedSetup('COF8;'),
    start: ascii('MSV?0;'),
    frame: hex('4E 20 00 08 0D 0A'),
    values: [2],
    unit: 'mV/V',
  },
  {
    name: 'SCPI',
    preset: 'scpi',
    settings: { channels: '101:102', range: 10, interval: 0.02 },
    setup: [
      [ascii('CONF:VOLT:DC 10,(@101:102)\nROUT:SCAN (@101:102)\nFORM:READ:CHAN ON\n')],
      [ascii('SYST:ERR?\n'), ascii('+0,"No error"\r\n')],
    ],
    poll: ascii('READ?\n'),
    stop: ascii('SYST:LOC\n'),
    frame: ascii('+1.25000000E-03,101,-4.00000000E-04,102\r\n'),
    values: [0.00125, -0.0004],
    unit: 'V',
  },
  {
    name: 'Modbus RTU',
    preset: 'laumas',
    poll: LAUMAS_REQUEST,
    frame: hex('01 03 06 08 80 00 00 0F A0 24 6B'),
    values: [-4000],
    unit: '',
  },
];

/** Values to the four decimals that the 16-bit examples hold. */
export const rounded = (values) => Array.from(values, (value) => Number(value.toFixed(Math.abs(value) > 1 ? 3 : 6)));
