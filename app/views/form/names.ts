import type { CellValue, FigureStyle } from '#app/presentation/table.ts';
import type { FormField, FormSubject } from './field.ts';
import { listNames } from './list-names.ts';
import { singleNames } from './single-names.ts';

export const MAP_NAME = 'map';

export interface FormName {
  name: string;
  /** The list for which its row repeats. */
  list?: string;
  /** Left out, it is the number of the row in its list. */
  field?: FormField<never>;
}

/** Every name that has a value. It fills the forms, and the starter form lists it. */
export const formNames: FormName[] = [
  ...Object.entries(singleNames).map(([name, field]) => ({ name, field })),
  ...Object.entries(listNames).flatMap(([list, { fields }]) => [
    { name: `${list}.number`, list },
    ...Object.entries(fields).map(([key, field]) => ({ name: `${list}.${key}`, list, field })),
  ]),
];

const byName = new Map(formNames.map((each) => [each.name.toLowerCase(), each]));

export const findName = (typed: string): FormName | undefined => byName.get(typed.trim().toLowerCase());

export interface FormValue {
  /** In SI. */
  value: CellValue;
  style: FigureStyle;
}

/** The values of the names for one test. */
export class FormValues {
  readonly subject: FormSubject;
  private readonly lists = new Map<string, readonly unknown[]>();

  constructor(subject: FormSubject) {
    this.subject = subject;
  }

  rowsOf(list: string): readonly unknown[] {
    if (!this.lists.has(list)) this.lists.set(list, listNames[list]!.rows(this.subject));
    return this.lists.get(list)!;
  }

  /** `index` is the place in the name's list. */
  of({ list, field }: FormName, index: number): FormValue {
    const row = list ? this.rowsOf(list)[index] : this.subject;
    if (row === undefined) return { value: null, style: {} };
    if (!field) return { value: index + 1, style: { kind: 'number' } };
    return { value: field.value(row as never, this.subject), style: field };
  }
}
