const documentTable = (name: string): string => `
  CREATE TABLE ${name} (
    id TEXT PRIMARY KEY,
    body TEXT NOT NULL,
    updated_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;`;

export const documents = [
  'springs',
  'specimens',
  'materials',
  'tests',
  'life_studies',
  'instrument_profiles',
  'import_mappings',
  'settings',
]
  .map(documentTable)
  .join('');
