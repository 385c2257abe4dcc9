import { documentTable } from './001-documents.ts';

/** The migration fills it, as every later one does. */
const checksumTable = `
  CREATE TABLE checksums (
    source TEXT NOT NULL,
    id TEXT NOT NULL,
    checksum INTEGER NOT NULL,
    PRIMARY KEY (source, id)
  ) STRICT, WITHOUT ROWID;`;

/** One row for each revision that was issued here, in place of one list of numbers among the settings. */
const reportNumbers = `
  ${documentTable('report_numbers')}
  INSERT OR IGNORE INTO report_numbers (id, body, updated_at)
  SELECT number || ' ' || revision,
         json_patch(json_object('id', number || ' ' || revision, 'number', number, 'revision', revision),
                    json_object('testId', test)),
         updated_at
  FROM (
    SELECT listed.key, listed.value AS number, coalesce(report.body ->> 'revision', 1) AS revision,
           report.body ->> 'testId' AS test, settings.updated_at
    FROM settings, json_each(iif(json_valid(settings.body), settings.body, '{}'), '$.numbers') AS listed
    LEFT JOIN issued_reports AS report ON iif(json_valid(report.body), report.body ->> 'number') = listed.value
    WHERE settings.id = 'report-numbers'
  )
  ORDER BY key, revision;
  DELETE FROM settings WHERE id = 'report-numbers';`;

export const checksums = checksumTable + reportNumbers;
