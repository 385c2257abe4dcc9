import type { Documents } from '#app/api/documents.ts';
import { EQUIPMENT_ID, labEquipmentSchema } from '#app/campaign/equipment.ts';
import type { Keeper } from '#main/context/context.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

export function equipmentKeeper(workspace: Workspace): Keeper<Documents['equipment']> {
  const stored = workspace.collection('settings', labEquipmentSchema);
  return {
    read: () => stored.find(EQUIPMENT_ID) ?? { id: EQUIPMENT_ID, equipment: [] },
    write: (edited) => stored.put(edited),
  };
}
