export const documentTable = (name: string): string => `
  CREATE TABLE ${name} (
    id TEXT PRIMARY KEY,
    body TEXT NOT NULL,
    updated_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;`;

const documentTables = [
  'springs',
  'specimens',
  'materials',
  'tests',
  'life_studies',
  'instrument_profiles',
  'import_mappings',
  'settings',
];

/**
 * What the catalogue is searched and sorted by, one narrow row for each spring that is not deleted. `rate` and `span`
 * are null until `solved`, so a later migration has them all worked out again by clearing that.
 */
const springIndex = `
  CREATE TABLE spring_index (
    id TEXT PRIMARY KEY,
    type TEXT NOT NULL,
    part_number TEXT NOT NULL,
    solved INTEGER NOT NULL,
    rate REAL,
    span REAL,
    part_number_key TEXT NOT NULL,
    name_key TEXT NOT NULL,
    customer_key TEXT NOT NULL,
    search_text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX springs_by_part_number ON spring_index (part_number);
  CREATE INDEX unsolved_springs ON spring_index (solved) WHERE NOT solved;
  CREATE INDEX specimens_by_spring ON specimens (body ->> 'springId');`;

export const documents = documentTables.map(documentTable).join('') + springIndex;
