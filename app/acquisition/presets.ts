import { lines } from '#app/acquisition/drivers/lines.ts';
import { modbus } from '#app/acquisition/drivers/modbus.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Driver } from './driver.ts';
import { drivers } from './drivers.ts';
import type { Instrument } from './instrument.ts';

/** A starting point for a profile: a driver with the settings of one kind of instrument. */
interface Preset extends Pick<Instrument, 'driver' | 'line' | 'settings'> {
  name: string;
  label: string;
}

function preset(name: string, label: string, driver: Driver, settings: object = {}, baud = driver.line.baud): Preset {
  return {
    name,
    label,
    driver: driver.name,
    line: { ...driver.line, baud },
    settings: driver.settings.parse(settings),
  };
}

export const presets: readonly Preset[] = [
  ...drivers.map((driver) => preset(driver.name, driver.label, driver)),
  // Which other fields an OpenScale sends is set in its menu; only the weight has a unit. An `x` would halt it.
  preset('openscale', 'SparkFun OpenScale', lines, { separator: 'comma', fields: 'Load', onlyWithUnit: true }, 9600),
  // `?C` is the live value, where `?` may be a held peak.
  preset('mark-10', 'Mark-10 force gauge', lines, { fields: 'Load', onlyWithUnit: true, poll: '?C\\r' }),
  // The weight is a count of display divisions: the scale and unit are the user's to enter.
  preset('laumas', 'Laumas transmitter (Modbus)', modbus, {
    statusAddress: 6,
    faultBits: '0, 1',
    overRangeBits: '2, 3, 4',
    registers: [{ name: 'Load', address: 7, type: 'uint32', signBit: 7 }],
  }),
];

export function presetNamed(name: string): Preset {
  const found = presets.find((candidate) => candidate.name === name);
  if (found) return found;
  throw new UserError(`There is no driver "${name}". Use one of: ${presets.map((known) => known.name).join(', ')}.`);
}
