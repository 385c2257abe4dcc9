import type { SQLInputValue } from 'node:sqlite';
import { searchText, searchWords, sortKey } from '#app/springs/search-text.ts';
import type { SpringPage, SpringQuery, SpringRow } from '#app/springs/spring-query.ts';
import type { RateAndSpan } from '#app/springs/spring-type.ts';
import type { Spring } from '#app/springs/spring.ts';
import { damagedEntry } from '#main/base/failure.ts';
import type { Row } from '#main/workspace/checked-table.ts';
import { rowDamage } from '#main/workspace/row-names.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** What is missing sorts last in both directions. */
const sortColumns: Record<SpringQuery['sortBy'], string> = {
  partNumber: "nullif(part_number_key, '')",
  name: 'name_key',
  type: 'type',
  customer: "nullif(customer_key, '')",
  rate: 'rate',
  span: 'span',
};

/** A span of 0.52 + 0.64 m must pass a limit typed as 1160 mm. */
const SUM_ROUNDING = 1e-12;

function conditionsOf(query: SpringQuery): [sql: string, value: SQLInputValue][] {
  const widened = (limit: number | undefined, sign: number): number | undefined =>
    limit && limit * (1 + sign * SUM_ROUNDING);
  const filters: [string, SQLInputValue | undefined][] = [
    ['type IN (SELECT value FROM json_each(?))', query.types && JSON.stringify(query.types)],
    ['rate >= ?', widened(query.minRate, -1)],
    ['rate <= ?', widened(query.maxRate, 1)],
    ['span >= ?', widened(query.minSpan, -1)],
    ['span <= ?', widened(query.maxSpan, 1)],
    ...searchWords(query.text).map((word): [string, string] => ['instr(search_text, ?)', word]),
  ];
  return filters.filter((filter): filter is [string, SQLInputValue] => filter[1] !== undefined);
}

const figuresIn = ({ values: { rate, span } }: Row): RateAndSpan => ({ rate, span }) as RateAndSpan;

/** The table that the catalogue is searched in. `SpringStore` keeps it in step with the springs. */
export class SpringIndex {
  private readonly workspace: Workspace;
  private isComplete = false;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Without `figures` the spring counts as unsolved. */
  put(spring: Spring, figures?: RateAndSpan): void {
    const { id, type, partNumber, name, customer } = spring;
    const solution = figures ? [1, figures.rate, figures.span] : [0, null, null];
    this.workspace
      .statement('INSERT OR REPLACE INTO spring_index VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(id, type, partNumber, ...solution, ...[partNumber, name, customer].map(sortKey), searchText(spring));
  }

  remove(id: string): void {
    this.workspace.statement('DELETE FROM spring_index WHERE id = ?').run(id);
  }

  figuresOf(id: string): RateAndSpan | undefined {
    const row = this.workspace.table('spring_index').find(id);
    return row?.isSound && row.values.solved ? figuresIn(row) : undefined;
  }

  unsolved(limit: number): string[] {
    return this.ids('NOT solved LIMIT ?', limit);
  }

  withPartNumber(partNumber: string): string[] {
    const rows = this.workspace.statement('SELECT id FROM spring_index WHERE part_number = ?').all(partNumber);
    return rows.map(({ id }) => id as string);
  }

  /** The first few that sort as the same part number. */
  withLikePartNumber(partNumber: string): string[] {
    return this.ids('part_number_key = ? ORDER BY name_key LIMIT 4', sortKey(partNumber));
  }

  search(query: SpringQuery): SpringPage {
    return this.workspace.atOneMoment(() => this.pageOf(query));
  }

  private pageOf(query: SpringQuery): SpringPage {
    this.requireComplete();
    const conditions = conditionsOf(query);
    const where = conditions.map(([sql]) => sql).join(' AND ') || 'true';
    const values = conditions.map(([, value]) => value);
    const order = `${sortColumns[query.sortBy]} ${query.descending ? 'DESC' : 'ASC'} NULLS LAST, name_key, id`;
    const ids = this.ids(`${where} ORDER BY ${order} LIMIT ? OFFSET ?`, ...values, query.limit, query.offset);
    return {
      rows: ids.map((id) => this.lineOf(id)),
      matching: this.count(where, values),
      total: this.count('true', []),
    };
  }

  /** Once, and by counting: reading all of a large index against its checksums would hold up the first screen. */
  private requireComplete(): void {
    const census = `SELECT 1 FROM (SELECT count(*) AS noted FROM checksums WHERE source = 'spring_index')
      WHERE noted = (SELECT count(*) FROM spring_index) AND noted = (SELECT count(solved) FROM spring_index NOT INDEXED)`;
    this.isComplete ||= this.workspace.statement(census).get() !== undefined;
    if (!this.isComplete) throw damagedEntry();
  }

  private lineOf(id: string): SpringRow {
    const [spring, line] = ['springs', 'spring_index'].map((table) => this.workspace.table(table).find(id));
    const damaged = [spring, line].find((row) => row?.isSound === false);
    if (damaged) throw rowDamage(damaged);
    if (!spring || !line) throw damagedEntry();
    const { design, notes, ...details } = JSON.parse(String(spring.values.body)) as Spring;
    return { ...details, ...figuresIn(line) };
  }

  private ids(condition: string, ...values: SQLInputValue[]): string[] {
    const rows = this.workspace.database.prepare(`SELECT id FROM spring_index WHERE ${condition}`).all(...values);
    return rows.map(({ id }) => id as string);
  }

  private count(condition: string, values: SQLInputValue[]): number {
    return this.workspace.database.prepare(`SELECT count(*) AS n FROM spring_index WHERE ${condition}`).get(...values)!
      .n as number;
  }
}
