import { randomUUID } from 'node:crypto';
import { userInfo } from 'node:os';
import { SESSION_ID } from '#app/acquisition/setup.ts';
import type { Table } from '#app/api/workspace.ts';
import { EQUIPMENT_ID } from '#app/campaign/equipment.ts';
import { differences, type Difference, type HistoryEntry } from '#app/editing/differences.ts';
import { rowDamage } from './row-names.ts';
import type { Workspace } from './workspace.ts';

type Stored = { id: string } & Record<string, unknown>;

const OWN_HISTORY: readonly Table[] = ['tests', 'springs', 'materials', 'life_studies', 'instrument_profiles'];
/** These are rows in the history of their spring, test or specimen. */
const PARTS: readonly Table[] = ['specimens', 'photographs'];

export const hasHistory = (table: Table, id: string): boolean =>
  OWN_HISTORY.includes(table) || PARTS.includes(table) || id === SESSION_ID || id === EQUIPMENT_ID;

let account: string | undefined;

/** A container's account may have no name. */
function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return 'unknown';
  }
}

function changesOf(table: Table, before?: Stored, after?: Stored): Difference[] {
  const asRows = (part?: Stored): object => ({ [table]: part ? [{ name: part.fileName, ...part }] : [] });
  if (PARTS.includes(table)) return differences(asRows(before), asRows(after));
  // The document itself is in its table, even when it is deleted.
  return before && after ? differences(before, after) : differences(before && {}, after && {});
}

/** Keeps what a write changes, with its time and user. A document is absent before it is added and after it is deleted. */
export function noteChange(workspace: Workspace, table: Table, before?: Stored, after?: Stored): void {
  const changes = changesOf(table, before, after);
  if (changes.length === 0) return;
  const { id, springId, testId, specimenId } = (after ?? before)!;
  workspace
    .statement('INSERT INTO history (id, subject, at, user, differences) VALUES (?, ?, ?, ?, ?)')
    .run(
      randomUUID(),
      String(springId ?? testId ?? specimenId ?? id),
      new Date().toISOString(),
      (account ??= userName()),
      JSON.stringify(changes),
    );
}

export function historyOf(workspace: Workspace, ids: readonly string[], limit = Infinity): HistoryEntry[] {
  const rows = workspace.table('history').all('subject IN (SELECT value FROM json_each(?))', JSON.stringify(ids));
  const damaged = rows.find(({ isSound }) => !isSound);
  if (damaged) throw rowDamage(damaged);
  return rows
    .map(({ values }) => values as Record<keyof HistoryEntry, string>)
    .reverse()
    .sort((a, b) => b.at.localeCompare(a.at))
    .slice(0, limit)
    .map(({ at, user, differences }) => ({ at, user, differences: JSON.parse(differences) as Difference[] }));
}
