import { clipboardCells, pasteRows, type Paste } from '#app/presentation/paste-rows.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { nominalLevel, type SpecimenLife } from './life-study.ts';
import { headingRowOf, isRunout, readSpecimenRows, type ReadSpecimens } from './read-specimens.ts';

/** The specimens after a paste. A table with headings is read as an imported one is. */
export function pasteSpecimens(paste: Paste<SpecimenLife>, units: DisplayUnits): ReadSpecimens {
  const lines = clipboardCells(paste.text).map((cells, index) => ({ number: index + 1, cells }));
  const start = headingRowOf(lines);
  if (start < 0) {
    const read = (text: string): boolean => isRunout(text, 'outcome');
    const columns = paste.columns.map((column) => (column.key === 'runout' ? { ...column, read } : column));
    return { specimens: pasteRows({ ...paste, columns }, units), warnings: [] };
  }
  const { given, warnings } = readSpecimenRows(lines, start, 'The pasted table', units);
  const specimens = [...paste.rows];
  given.forEach(({ values }, offset) => {
    const row = paste.at.row + offset;
    specimens[row] = { ...(specimens[row] ?? paste.newRow(specimens)), ...values };
  });
  return { specimens, warnings };
}

const lifeOf = ({ name, batch, stress, stroke, cycles, runout }: SpecimenLife): string =>
  JSON.stringify([name, batch, nominalLevel(stress), nominalLevel(stroke), cycles, runout]);

/** The places in `after` of the lives that a paste or an import brings in once more. Each would narrow the bounds falsely. */
export function repeatedLives(before: readonly SpecimenLife[], after: readonly SpecimenLife[]): number[] {
  const isKept = (specimen: SpecimenLife, index: number): boolean =>
    before[index] !== undefined && lifeOf(before[index]) === lifeOf(specimen);
  const kept = new Set(after.filter(isKept).map(lifeOf));
  return after.flatMap((specimen, index) =>
    specimen.cycles && !isKept(specimen, index) && kept.has(lifeOf(specimen)) ? [index] : [],
  );
}
