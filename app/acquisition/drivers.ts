import { gsv2 } from '#app/acquisition/drivers/gsv2.ts';
import { gsv4 } from '#app/acquisition/drivers/gsv4.ts';
import { gsv8 } from '#app/acquisition/drivers/gsv8.ts';
import { hbmAed } from '#app/acquisition/drivers/hbm-aed.ts';
import { lines } from '#app/acquisition/drivers/lines.ts';
import { modbus } from '#app/acquisition/drivers/modbus.ts';
import { scpi } from '#app/acquisition/drivers/scpi.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Driver } from './driver.ts';

export const drivers: readonly Driver[] = [lines, gsv2, gsv4, gsv8, hbmAed, scpi, modbus];

export function driverNamed(name: string): Driver {
  const driver = drivers.find((candidate) => candidate.name === name);
  if (driver) return driver;
  throw new UserError(`There is no driver "${name}". Use ${drivers.map((known) => known.name).join(', ')}.`);
}
