import type { RateAndSpan, SpringType } from '#app/springs/spring-type.ts';
import { springTypes } from '#app/springs/spring-types.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { CatalogueContents } from './entry.ts';
import type { Field } from './field-tree.ts';
import { flatten, mergeHeadings, type Cell } from './flatten.ts';
import { COMPUTED } from './headings.ts';
import { materialFields, specimenFields, springFields } from './sheet-fields.ts';

export interface CatalogueSheet {
  name: string;
  headings: string[];
  rows: (Cell | undefined)[][];
}

/** The rate and span of a spring, by its ID. */
type ComputedFigures = (id: string) => RateAndSpan | undefined;

type Cells = Map<string, Cell>;

/** The ID goes last: it is there for a later import, not for the reader. */
function cellsOf({ id, ...document }: { id: string }, fields: Field, units: DisplayUnits): Cells {
  return new Map(flatten({ ...document, id }, fields, units));
}

/** A sheet with the columns of `template` even when it has no rows, so that it can be filled in. */
function sheetOf(name: string, template: Cells, rows: Cells[]): CatalogueSheet {
  const headings = mergeHeadings([template, ...rows]);
  return { name, headings, rows: rows.map((row) => headings.map((heading) => row.get(heading))) };
}

function springSheet(
  type: SpringType,
  springs: CatalogueContents['springs'],
  computed: ComputedFigures,
  units: DisplayUnits,
): CatalogueSheet {
  const { properties } = springFields(type);
  const [rateKey, spanKey] = [`${COMPUTED}Rate`, `${COMPUTED}Span`];
  const fields: Field = { properties: { ...properties, [rateKey]: { kind: 'rate' }, [spanKey]: { kind: 'length' } } };
  // Each key of the template, in its order, and then what the spring has for it.
  const template = {
    ...{ partNumber: '', name: '', type: '', customer: '', tags: [], material: '', notes: '', revision: 1 },
    ...{ [rateKey]: 0, [spanKey]: 0, publishedRate: { value: 0, source: '' }, design: type.startingDesign, id: '' },
  };
  const order = Object.fromEntries(Object.keys(template).map((key) => [key, undefined]));
  const rows = springs.map((spring) => {
    const { rate, span } = computed(spring.id) ?? {};
    const row = { ...order, ...spring, type: type.label, [rateKey]: rate, [spanKey]: span };
    return cellsOf(row, fields, units);
  });
  return sheetOf(type.label, cellsOf(template, fields, units), rows);
}

/** One sheet for each type of spring, one for specimens and one for materials, with one row for each. */
export function catalogueSheets(
  { springs, specimens, materials }: CatalogueContents,
  computed: ComputedFigures,
  units: DisplayUnits,
): CatalogueSheet[] {
  const plainSheet = (name: string, fields: Field, template: object, documents: { id: string }[]): CatalogueSheet => {
    const rows = documents.map((document) => cellsOf(document, fields, units));
    return sheetOf(name, cellsOf({ ...template, id: '' }, fields, units), rows);
  };
  return [
    ...springTypes.map((type) => {
      const ofType = springs.filter((spring) => spring.type === type.type);
      return springSheet(type, ofType, computed, units);
    }),
    plainSheet('Specimens', specimenFields(), { spring: '', name: '', batch: '', treatment: '', notes: '' }, specimens),
    plainSheet('Materials', materialFields(), { name: '', notes: '' }, materials),
  ];
}
