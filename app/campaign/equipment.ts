import { z } from 'zod';
import { label, requiredLabel } from '#app/text/fields.ts';
import { typedDays } from '#app/text/typed-days.ts';

const MOST_EQUIPMENT = 200;

/** The ID of the lab's one list. */
export const EQUIPMENT_ID = 'equipment';

/** Something that measures, with its calibration. A test keeps its own copy, as the list had it then. */
const equipmentSchema = z.strictObject({
  /** Ties a test's copy to the lab's list. A job needs none. */
  id: z.string().optional(),
  name: requiredLabel,
  serial: label.optional(),
  certificate: label.optional(),
  /** The last day on which the calibration holds. */
  due: label.refine((text) => typedDays(text).length === 1, 'must be one day, written like 2027-03-31').optional(),
  /** As the certificate states it. Nothing is calculated from it. */
  uncertainty: label.optional(),
});
export type Equipment = z.output<typeof equipmentSchema>;

export const equipmentListSchema = z
  .array(equipmentSchema)
  .max(MOST_EQUIPMENT, `holds at most ${MOST_EQUIPMENT} items`);

export const labEquipmentSchema = z.strictObject({ id: z.string(), equipment: equipmentListSchema });

/** What a test used, as the lab's list has it today. What is not in the list stays as it is. */
export function asListed(used: readonly Equipment[], listed: readonly Equipment[]): Equipment[] {
  return used.map((item) => listed.find(({ id }) => id !== undefined && id === item.id) ?? item);
}
