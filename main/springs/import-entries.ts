import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { differences } from '#app/editing/differences.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { entryKinds, type AccountLine, type Entry, type ImportAccount } from '#app/springs/exchange/entry.ts';
import { listed } from '#app/text/words.ts';
import type { Progress } from '#main/base/call.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { importTargets, type ImportTarget } from './import-targets.ts';

/**
 * SQLite keeps no queue of writers: one that finds the database busy tries again, at first every 25 ms or less.
 * Short turns with a pause of that length let an edit in the window through.
 */
const TURN_MS = 60;
const PAUSE_MS = 25;

type Verdict = Pick<AccountLine, 'outcome' | 'reason'> & { update?: ImportAccount['updates'][number] };

function validated(entry: Entry, target: ImportTarget, fields: object): { id: string } {
  const { data } = target.schema.safeParse(fields);
  if (data) return data;
  const faults = Object.entries(fieldErrors(target.schema, fields));
  const lines = faults.map(([field, reason]) => (field ? `${entry.nameField(field)}: ${reason}` : reason));
  throw new UserError(lines.join('\n'));
}

/** The catalogue numbers its own revisions, so another number is no difference. A leaf is named as a whole. */
function differingFields(entry: Entry, existing: object, document: object): string[] {
  const paths = differences(existing, document).map(({ path }) => path.slice(0, 3).join('.').replace(/Id$/, ''));
  return [...new Set(paths)].filter((path) => path !== 'revision').map(entry.nameField);
}

/** A sheet with three leaves for a spring of four may mean either, so the account says what was done. */
function rowsKept(entry: Entry, fields: object, document: object): string {
  const beyond = differences(fields, document).filter(
    ({ path, before }) => before === undefined && typeof path.at(-1) === 'number',
  );
  const names = beyond.map(({ path }) => entry.nameField(path.join('.')));
  return names.length > 0 ? `. Kept, as the file has no column for it: ${listed(names)}` : '';
}

/** `places` holds where in the file each document was met, by kind and ID. */
function importEntry(entry: Entry, target: ImportTarget, places: Map<string, string>, update: boolean): Verdict {
  const fields = target.link(entry.read());
  const existing = target.existing(fields);
  const id = existing?.id ?? (fields.id || randomUUID());
  const earlier = places.get(`${entry.kind} ${id}`);
  if (earlier) {
    const remedy = fields.id ? 'Clear its ID' : `Give it another ${entry.kind === 'spring' ? 'part number' : 'name'}`;
    throw new UserError(`the same ${entry.kind} as ${earlier}. ${remedy} to add it as a new one`);
  }
  const document = validated(entry, target, { ...entry.over(existing, fields), id });
  places.set(`${entry.kind} ${id}`, entry.place);
  target.seen(document);
  if (!existing) {
    target.save(document);
    return { outcome: 'added', reason: '' };
  }
  const [changed, kept] = [differingFields(entry, existing, document), rowsKept(entry, fields, document)];
  if (changed.length === 0) return { outcome: 'unchanged', reason: kept.slice(2) };
  if (!update)
    return { outcome: 'kept', reason: `Already in the catalogue, and differs in: ${listed(changed)}${kept}` };
  target.save(document);
  const after = { ...document, ...('revision' in existing && { revision: existing.revision }) };
  return {
    outcome: 'updated',
    reason: `Changed: ${listed(changed)}${kept}`,
    update: { kind: entry.kind, before: existing, after },
  };
}

/** Takes in every sound entry, and accounts for the rest. If it is cut short, each entry is in whole or not at all. */
export async function importEntries(
  workspace: Workspace,
  entries: readonly Entry[],
  update: boolean,
  progress: Progress,
): Promise<Omit<ImportAccount, 'skippedSheets'>> {
  const targets = importTargets(workspace);
  const places = new Map<string, string>();
  const counts = { added: 0, updated: 0, unchanged: 0, kept: 0, refused: 0 };
  const lines: AccountLine[] = [];
  const updates: ImportAccount['updates'] = [];

  function verdictOn(entry: Entry): Verdict {
    try {
      return importEntry(entry, targets[entry.kind], places, update);
    } catch (fault) {
      if (!(fault instanceof UserError)) throw fault;
      return { outcome: 'refused', reason: fault.message };
    }
  }

  const ordered = entryKinds.flatMap((kind) => entries.filter((entry) => entry.kind === kind));
  let done = 0;
  while (done < ordered.length) {
    workspace.transaction(() => {
      const turnEnds = performance.now() + TURN_MS;
      while (done < ordered.length && performance.now() < turnEnds) {
        const entry = ordered[done++]!;
        const { update: made, ...verdict } = verdictOn(entry);
        if (made) updates.push(made);
        counts[verdict.outcome]++;
        if (verdict.reason) lines.push({ place: entry.place, title: entry.title, ...verdict });
      }
    });
    progress(done / ordered.length);
    await setTimeout(PAUSE_MS);
  }
  return { counts, lines, updates };
}
