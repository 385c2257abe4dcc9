import type { Equipment } from '#app/campaign/equipment.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Table } from '#app/presentation/table.ts';

export const equipmentColumns: EditColumn<Equipment>[] = [
  { key: 'name', title: 'Equipment' },
  { key: 'serial', title: 'Serial number', optional: true },
  { key: 'certificate', title: 'Certificate', optional: true },
  {
    key: 'due',
    title: 'Due date',
    optional: true,
    hint: 'The last day on which the calibration holds, like 2027-03-31',
  },
  { key: 'uncertainty', title: 'Stated uncertainty', optional: true, hint: 'As on the certificate' },
];

export function equipmentTable(rows: readonly Equipment[] = []): Table<Equipment> {
  return {
    title: 'Equipment',
    rows,
    columns: equipmentColumns.map(({ key, title }) => ({ title, value: (item) => item[key] })),
  };
}
