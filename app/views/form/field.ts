import type { Test } from '#app/campaign/test.ts';
import type { LifeStudy } from '#app/life/life-study.ts';
import type { CellValue, Column } from '#app/presentation/table.ts';
import type { Issue } from '#app/attachments/issued-report.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { JudgedTest } from '#app/verdict/result.ts';

export interface FormSubject {
  test: Test;
  analysis: JudgedTest;
  units: DisplayUnits;
  labName: string;
  /** Of issue, or else of writing. */
  date: string;
  issue?: Issue | undefined;
  lifeStudy?: LifeStudy | undefined;
}

/** What a name stands for. Its `title` explains it in the starter form. */
export type FormField<Row> = Omit<Column<Row>, 'value' | 'key'> & { value(row: Row, subject: FormSubject): CellValue };

/** Names for which a row of a form is repeated. */
export interface FormList<Row = unknown> {
  title: string;
  rows(subject: FormSubject): readonly Row[];
  fields: Record<string, FormField<Row>>;
}
