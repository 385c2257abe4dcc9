import { counted, listed, listedInQuotes } from '#app/text/words.ts';
import { isDeleted, type Row } from '#main/workspace/checked-table.ts';
import { describeRow, kindOf } from '#main/workspace/row-names.ts';
import { type Change, isStateOfRig, rowOf } from './restore-rows.ts';

const MOST_NAMED = 20;

/** Each begins the sentence that lists its rows. What takes something away comes first. */
const effects = {
  dropped: 'Taken out, since it is damaged and this backup cannot mend it',
  deleted: 'Moved to Deleted items',
  undone: 'Edits since the backup are undone in',
  mended: 'Damaged here, and put back as it was then',
  undeleted: 'Brought back from Deleted items',
  added: 'Added',
  addedDeleted: 'Added to Deleted items',
};

function effectsOf({ before, after }: Change): (keyof typeof effects)[] {
  if (!after) return ['dropped'];
  if (!before) return [isDeleted(after) ? 'addedDeleted' : 'added'];
  if (!before.isSound) return ['mended'];
  const edit = before.values.body === after.values.body ? [] : (['undone'] as const);
  return isDeleted(before) === isDeleted(after) ? [...edit] : [...edit, isDeleted(after) ? 'deleted' : 'undeleted'];
}

function lostRuns({ test }: Change): string[] {
  const lost = test?.before.runs.filter(({ id }) => !test.after.runs.some((run) => run.id === id)) ?? [];
  if (lost.length === 0) return [];
  const names = lost.map(({ name }) => name);
  return [
    `Test "${test!.before.title}" loses ${counted(lost.length, 'later run')} to Deleted items: ${listedInQuotes(names, Infinity)}.`,
  ];
}

/** What users should look at when a row that was damaged is not as they left it. */
function cautions(changes: readonly Change[]): string[] {
  const damaged = changes.filter(({ before }) => before?.isSound === false).map(rowOf);
  return [
    ...(damaged.some(({ table }) => table === 'tests')
      ? ['If a damaged test has later runs, their recordings will be listed on the Acquire screen.']
      : []),
    ...(damaged.some(isStateOfRig) ? ['Check the zeros on the Acquire screen before you record.'] : []),
  ];
}

/** Tests come first in each list, so that a large catalogue does not hide them. SpringLab's own notes are left out. */
export function describeChanges(changes: readonly Change[]): string[] {
  const isShown = (change: Change): boolean =>
    change.before?.isSound === false || (kindOf(rowOf(change).table) !== undefined && !isStateOfRig(rowOf(change)));
  const rank = (change: Change): number => (rowOf(change).table === 'tests' ? 0 : 1);
  const shown = changes.filter(isShown).sort((a, b) => rank(a) - rank(b));
  const lists = Object.entries(effects).flatMap(([effect, words]) => {
    const rows = shown.filter((change) => effectsOf(change).some((each) => each === effect)).map(rowOf);
    return rows.length > 0 ? [`${words}: ${listed(rows.map(describeRow), MOST_NAMED)}.`] : [];
  });
  return [...changes.flatMap(lostRuns), ...lists, ...cautions(changes)];
}

export function lostWithBackup(row: Row): string {
  return `The ${describeRow(row)} is damaged in this backup, and is missing here. Restore a backup that has it.`;
}
