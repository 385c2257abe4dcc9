import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { type InspectedFile, type Specimen, specimenLike } from '#app/springs/specimen.ts';
import { plainName, withoutExtension } from '#app/text/words.ts';
import type { Quantity } from './quantities.ts';

/** A specimen as a row of the table, with what was typed under the key of each quantity. */
export type TypedRow = { id: string; name: string } & Record<string, string | number | undefined>;

/** The specimens of a spring, and the batch among them that is being edited. */
export interface BatchPlace {
  specimens: readonly Specimen[];
  springId: string;
  batch: string;
}

const membersOf = ({ specimens, batch }: BatchPlace): Specimen[] => specimens.filter((each) => each.batch === batch);

function newMember(place: BatchPlace, id: string, name: string): Specimen {
  return specimenLike(membersOf(place).at(-1) ?? { batch: place.batch }, { id, name, springId: place.springId });
}

export function typedColumns(quantities: readonly Quantity[]): EditColumn<TypedRow>[] {
  return [
    { key: 'name', title: 'Specimen', width: 130 },
    ...quantities.map(({ key, title, kind }) => ({ key, title, kind, optional: true })),
  ];
}

export function typedRows(place: BatchPlace, quantities: readonly Quantity[]): TypedRow[] {
  return membersOf(place).map(({ id, name, inspection = {} }) => ({
    ...Object.fromEntries(quantities.map(({ key, typed }) => [key, typed(inspection)])),
    id,
    name,
  }));
}

/** All specimens, once the batch has these rows. Each keeps its place. */
export function withRows(place: BatchPlace, rows: readonly TypedRow[], quantities: readonly Quantity[]): Specimen[] {
  function edited(specimen: Specimen, row: TypedRow): Specimen {
    const changed = quantities.filter(({ key, typed }) => row[key] !== typed(specimen.inspection ?? {}));
    const inspection = changed.reduce(
      (sofar, { key, withTyped }) => withTyped(sofar ?? {}, row[key] as number | undefined),
      specimen.inspection,
    );
    return { ...specimen, name: row.name, inspection };
  }
  const kept = place.specimens.flatMap((specimen) => {
    const row = rows.find(({ id }) => id === specimen.id);
    return specimen.batch !== place.batch ? specimen : row ? edited(specimen, row) : [];
  });
  const added = rows.filter((row) => !kept.some(({ id }) => id === row.id));
  return [...kept, ...added.map((row) => edited(newMember(place, row.id, row.name), row))];
}

/** The errors of the specimens, by the rows and columns of the table. */
export function rowErrors(place: BatchPlace, errors: FieldErrors, quantities: readonly Quantity[]): FieldErrors {
  const located = Object.entries(errors).flatMap(([path, reason]) => {
    const [index, key, part, range] = path.split('.');
    const specimen = place.specimens[Number(index)];
    const { inspection = {} } = specimen ?? {};
    const ofRange = ({ kind, typed }: Quantity): boolean =>
      kind === 'rate' && typed(inspection) === inspection.rates?.[Number(range)]?.rate;
    const [row, column] = [
      membersOf(place).indexOf(specimen!),
      part === 'rates' ? quantities.find(ofRange)?.key : (part ?? key),
    ];
    return row < 0 ? [] : [[`${row}.${column}`, reason]];
  });
  return Object.fromEntries(located) as FieldErrors;
}

/** Each file goes to the specimen of its name in the batch, or to a new one. One measurement never stands for two springs. */
export function withFiles(place: BatchPlace, files: readonly InspectedFile[], newId: () => string): Specimen[] {
  const specimens = [...place.specimens];
  const served = new Set<string>();
  for (const file of files) {
    const name = withoutExtension(file.name);
    const known = membersOf(place).find((each) => plainName(each.name) === plainName(name) && !served.has(each.id));
    const specimen = known ?? newMember(place, newId(), name);
    const twin = specimens.find(
      ({ id, inspection }) => id !== specimen.id && file.curve && inspection?.file?.curve === file.curve,
    );
    const copy = twin && { curve: undefined, problem: `It has the very same readings as the file of ${twin.name}.` };
    const inspection = { ...specimen.inspection, file: { ...file, ...copy } };
    specimens[known ? specimens.indexOf(known) : specimens.length] = { ...specimen, inspection };
    served.add(specimen.id);
  }
  return specimens;
}
