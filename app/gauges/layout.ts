import type { z } from 'zod';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { gaugesSchema, type Gauge } from './gauge.ts';
import { rosettesOf } from './rosette.ts';

/** What a layout needs to know of a leaf pack. */
export interface LeafLengths {
  readonly leaves: readonly { readonly front: number; readonly rear: number }[];
}

export interface LayoutFault {
  /** The gauge's place in the list. */
  index: number;
  field: keyof Gauge;
  message: string;
}

/** Lengths that came through different units may differ by rounding. */
const SLACK = 1e-9;

function placeFaults(gauge: Gauge, index: number, { leaves }: LeafLengths, units: DisplayUnits): LayoutFault[] {
  const { name, side, position } = gauge;
  const reach = leaves[gauge.leaf - 1]?.[side];
  if (reach === undefined) {
    const count = leaves.length === 1 ? 'only one leaf' : `only ${leaves.length} leaves`;
    const message = `Gauge ${name} is on leaf ${gauge.leaf}, but the spring has ${count}. Correct its leaf`;
    return [{ index, field: 'leaf', message }];
  }
  if (position <= reach + SLACK) return [];
  const message =
    `Gauge ${name} at ${units.formatInput(position, 'length')} is beyond the ${side} end of leaf ${gauge.leaf}, ` +
    `${units.formatInput(reach, 'length')} from the centre bolt. Correct its position, side or leaf`;
  return [{ index, field: 'position', message }];
}

/** The gauges that are not on the spring. */
export function layoutFaults(gauges: readonly Gauge[], pack: LeafLengths, units = siUnits): LayoutFault[] {
  return gauges.flatMap((gauge, index) => placeFaults(gauge, index, pack, units));
}

/** For a form: gauges that are valid, and on the spring as it is when they are checked. */
export function layoutSchema(current: () => { pack: LeafLengths; units: DisplayUnits }): z.ZodType<Gauge[]> {
  return gaugesSchema.superRefine((gauges, context) => {
    const { pack, units } = current();
    for (const { index, field, message } of layoutFaults(gauges, pack, units)) {
      context.addIssue({ code: 'custom', path: [index, field], message });
    }
  });
}

/** Rosettes that give no principal stresses as they stand. Their gauges still work one by one. */
export function layoutWarnings(gauges: readonly Gauge[]): string[] {
  return rosettesOf(gauges).flatMap(({ fault }) => fault ?? []);
}
