import { DatabaseSync } from 'node:sqlite';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { isDeleted } from '#main/workspace/checked-table.ts';
import { derivedRows } from '#main/workspace/derived-rows.ts';
import { openServices } from '#test/support/services.ts';

test('derived rows follow edits, deletions, a rollback and damage by another program, and are otherwise not read again', () => {
  const { workspace } = openServices();
  const documents = workspace.collection('life_studies', z.object({ id: z.string(), name: z.string() }));
  const read = [];
  const names = derivedRows('life_studies', (row) => {
    read.push(row.id);
    return isDeleted(row) ? 'deleted' : (documents.read(row).document?.name ?? 'damaged');
  });
  for (const id of ['b', 'a', 'c']) documents.put({ id, name: id.toUpperCase() });
  expect(names(workspace)).toEqual(['B', 'A', 'C']);

  documents.put({ id: 'a', name: 'New' });
  documents.remove('c');
  expect(names(workspace)).toEqual(['B', 'New', 'deleted']);
  expect(names(workspace)).toBe(names(workspace));
  expect(read).toEqual(['b', 'a', 'c', 'a', 'c']);

  const undone = () => {
    documents.put({ id: 'b', name: 'Undone' });
    throw new Error(names(workspace)[0]);
  };
  expect(() => workspace.transaction(undone)).toThrow('Undone');
  expect(names(workspace)[0]).toBe('B');

  const other = new DatabaseSync(workspace.database.location());
  other.exec("UPDATE life_studies SET body = replace(body, 'New', 'Now')");
  other.close();
  expect(names(workspace)).toEqual(['B', 'damaged', 'deleted']);
  documents.remove('a');
  expect(names(workspace)).toEqual(['B', 'deleted', 'deleted']);
});
