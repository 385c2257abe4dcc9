// The table `checksums` holds a CRC-32 of every row of every other table, by that table's name and the row's `id`.
// Triggers keep it, so no writer has to. It also vouches for the schema and the number of the format.
import type { DatabaseSync, SQLOutputValue } from 'node:sqlite';
import { crc32 } from 'node:zlib';

export interface TableShape {
  name: string;
  columns: string[];
}

/** No CRC-32 is negative. */
const DAMAGED = -1;

function checksumOf(...values: SQLOutputValue[]): number {
  const typed = values.map(
    (value) => `${typeof value} ${value instanceof Uint8Array ? crc32(value) : String(value)}\n`,
  );
  return crc32(typed.join(''));
}

/** Every connection needs this before any other function of this file is used on it. */
export function defineChecksum(database: DatabaseSync): void {
  database.function('checksum_of', { varargs: true, deterministic: true }, checksumOf);
}

// Each gives SQL about the row that goes by the name `row`.
const keyOf = ({ name }: TableShape, row: string): string => `source = '${name}' AND id = CAST(${row}.id AS TEXT)`;
const sumOf = ({ columns }: TableShape, row: string): string =>
  `checksum_of(${columns.map((column) => `${row}."${column}"`)})`;

export function isSound(table: TableShape, row: string): string {
  return `((SELECT checksum FROM checksums WHERE ${keyOf(table, row)}) IS ${sumOf(table, row)})`;
}

/** `rest` is the end of the query that gives the rows, from FROM or WHERE on. */
export function seal(table: TableShape, row: string, rest = 'WHERE true'): string {
  return `INSERT INTO checksums SELECT '${table.name}', ${row}.id, ${sumOf(table, row)} ${rest}
          ON CONFLICT DO UPDATE SET checksum = excluded.checksum`;
}

/** The IDs of the rows that fail their checksums, and of those that are gone though their checksums are not. */
export function damagedIds(table: TableShape): string {
  const scan = `SELECT CAST(id AS TEXT) AS id FROM ${table.name} AS entry NOT INDEXED`;
  // A document may have been damaged before it got its checksum.
  const isDocument = ['body', 'deleted_at'].every((column) => table.columns.includes(column));
  return `${scan} WHERE NOT ${isSound(table, 'entry')} ${isDocument ? 'OR NOT json_valid(body)' : ''}
          UNION SELECT id FROM checksums WHERE source = '${table.name}' AND id NOT IN (${scan})`;
}

export function hasChecksums(database: DatabaseSync): boolean {
  return database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'checksums'").get() !== undefined;
}

/** The tables that the migrations have made. */
export function checkedTables(database: DatabaseSync): TableShape[] {
  const shapes = database.prepare(
    `SELECT kept.name, json_group_array(field.name ORDER BY cid) AS columns
     FROM sqlite_schema AS kept, pragma_table_info(kept.name) AS field
     WHERE kept.type = 'table' AND kept.name <> 'checksums'
       AND kept.name IN (SELECT id FROM checksums WHERE source = 'sqlite_schema')
     GROUP BY kept.name ORDER BY kept.rowid`,
  );
  return shapes.all().map(({ name, columns }) => ({ name: String(name), columns: JSON.parse(String(columns)) }));
}

/** For as long as this connection is open. A change to a part of a damaged row leaves it damaged. */
export function keepChecksums(database: DatabaseSync, tables: readonly TableShape[]): void {
  for (const table of tables) {
    const on = (event: string): string => `CREATE TEMP TRIGGER ${table.name}_${event} AFTER ${event} ON ${table.name}`;
    const forget = `DELETE FROM checksums WHERE ${keyOf(table, 'old')}`;
    database.exec(`
      ${on('INSERT')} BEGIN ${seal(table, 'new')}; END;
      ${on('UPDATE')} WHEN ${isSound(table, 'old')} BEGIN ${forget}; ${seal(table, 'new')}; END;
      ${on('DELETE')} BEGIN ${forget}; END;`);
  }
}

const SCHEMA = `SELECT name AS id, checksum_of(type, tbl_name, sql) AS checksum FROM sqlite_schema
                WHERE name NOT LIKE 'sqlite%'`;

/** The format that the last migration noted. It needs no `defineChecksum`. */
export function notedFormat(database: DatabaseSync): unknown {
  return database.prepare("SELECT checksum FROM checksums WHERE source = 'format'").get()?.checksum;
}

export function schemaIsSound(database: DatabaseSync): boolean {
  const noted = "SELECT id, checksum FROM checksums WHERE source = 'sqlite_schema'";
  return !database.prepare(`${noted} EXCEPT ${SCHEMA}`).get();
}

/** Makes a change of format, and then all checksums anew. What was damaged before it stays so. */
export function changeFormat(database: DatabaseSync, format: number, change: () => void): void {
  const damaged = (hasChecksums(database) ? checkedTables(database) : []).flatMap((table) =>
    database
      .prepare(damagedIds(table))
      .all()
      .map(({ id }) => [table.name, String(id)]),
  );
  change();
  database.exec(`
    PRAGMA user_version = ${format};
    DELETE FROM checksums;
    INSERT INTO checksums VALUES ('format', '', ${format});
    INSERT INTO checksums SELECT 'sqlite_schema', id, checksum FROM (${SCHEMA})`);
  for (const table of checkedTables(database))
    database.exec(seal(table, 'entry', `FROM ${table.name} AS entry WHERE true`));
  const spoil = database.prepare(`INSERT OR REPLACE INTO checksums VALUES (?, ?, ${DAMAGED})`);
  for (const key of damaged) spoil.run(...key);
}
