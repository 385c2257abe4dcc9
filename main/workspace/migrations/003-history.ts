import { documentTable } from './001-documents.ts';

/**
 * Adds the history of changes, which is only ever read through its index, and the earlier revisions of springs. Until now
 * those were only in their tests.
 */
export const history = `
  CREATE TABLE history (
    id TEXT PRIMARY KEY,
    subject TEXT NOT NULL,
    at TEXT NOT NULL,
    user TEXT NOT NULL,
    differences TEXT NOT NULL
  ) STRICT;
  CREATE INDEX history_by_subject ON history (subject);
  ${documentTable('spring_revisions')}
  INSERT OR IGNORE INTO spring_revisions (id, body, updated_at)
  SELECT key, json_set(tested, '$.id', key), updated_at FROM (
    SELECT tests.body -> 'spring' AS tested, springs.id || '@' || (tests.body ->> '$.spring.revision') AS key, tests.updated_at
    FROM tests JOIN springs ON springs.id = iif(json_valid(tests.body), tests.body ->> '$.spring.id', NULL)
    WHERE tests.body ->> '$.spring.revision' < iif(json_valid(springs.body), springs.body ->> 'revision', NULL)
  );`;
