import type { z } from 'zod';
import { listed } from '#app/text/words.ts';
import { type DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { gaugesSchema } from './gauge-schema.ts';
import { type Gauge, isPlaced } from './gauge.ts';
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
  if (!isPlaced(gauge)) return [];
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
export function layoutSchema(current: () => { pack?: LeafLengths; units: DisplayUnits }): z.ZodType<Gauge[]> {
  return gaugesSchema.superRefine((gauges, context) => {
    const { pack, units } = current();
    for (const { index, field, message } of pack ? layoutFaults(gauges, pack, units) : []) {
      context.addIssue({ code: 'custom', path: [index, field], message });
    }
  });
}

/** What stands in the way of principal stresses, and on a spring with leaves, of the map and the model. */
export function layoutWarnings(gauges: readonly Gauge[], pack?: LeafLengths): string[] {
  const unplaced = pack ? gauges.filter((gauge) => !isPlaced(gauge)).map(({ name }) => name) : [];
  const remedy = 'A gauge needs its leaf, side and position to be on the map and to be compared with the model.';
  return [
    ...(unplaced.length > 0 ? [`No position is given for ${listed(unplaced)}. ${remedy}`] : []),
    ...rosettesOf(gauges).flatMap(({ fault }) => fault ?? []),
  ];
}
