// The lives of all studies, with what the catalogue knows of their specimens.
import { groups, max, median, min } from 'd3-array';
import { levels, type LifeStudy, nominalLevel, type SpecimenLife, specimenTitle } from '#app/life/life-study.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Table } from '#app/presentation/table.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { compareText } from '#app/text/order.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { listedPlace, placeOptions } from './fracture-places.ts';

export type LinkedSpecimen = Omit<Specimen, 'inspection'> & { part: string };

export const traits = {
  part: 'Part',
  batch: 'Batch',
  heat: 'Heat',
  supplier: 'Supplier',
  treatment: 'Treatment',
  fracture: 'Place of fracture',
} as const;
export type Trait = keyof typeof traits;

export interface TracedLife extends Record<Trait, string> {
  study: LifeStudy;
  life: SpecimenLife;
  cycles: number;
  springId: string | undefined;
  /** Lives are compared only where this is the same. */
  level: string;
}

const UNKNOWN = 'Not stated';

function levelOf(study: LifeStudy, life: SpecimenLife, units: DisplayUnits): string {
  const level = nominalLevel(life[study.level]);
  // Without a level, only the study says that its specimens were tested alike.
  if (level === null) return study.name;
  const mean = study.meanStress === undefined ? '' : `${units.format(study.meanStress, 'stress', 3)} `;
  return `${mean}± ${units.formatInput(level, levels[study.level].kind)}`;
}

export function allLives(
  studies: readonly LifeStudy[],
  linked: readonly LinkedSpecimen[],
  units: DisplayUnits,
): TracedLife[] {
  const specimens = new Map(linked.map((specimen) => [specimen.id, specimen]));
  const places = placeOptions([
    ...new Set(studies.flatMap((study) => study.specimens.map(({ fracture }) => fracture))),
  ]);
  return studies.flatMap((study) =>
    study.specimens.flatMap((life) => {
      if (life.cycles === undefined) return [];
      const { springId, part, batch, heat, supplier, treatment } = specimens.get(life.specimenId ?? '') ?? {};
      return {
        ...{ study, life, springId, cycles: life.cycles, level: levelOf(study, life, units) },
        // Lives of two studies may be of any two parts, so they are not put together.
        part: part || `Study: ${study.name}`,
        batch: batch || life.batch || UNKNOWN,
        heat: heat || UNKNOWN,
        supplier: supplier || UNKNOWN,
        treatment: treatment || UNKNOWN,
        fracture: life.runout ? 'Unbroken' : listedPlace(life.fracture, places) || UNKNOWN,
      };
    }),
  );
}

export function traitOptions(lives: readonly TracedLife[], trait: Trait): Option<string | undefined>[] {
  const values = [...new Set(lives.map((life) => life[trait]))].sort(compareText);
  return [{ value: undefined, label: 'All' }, ...values.map((value) => ({ value, label: value }))];
}

export function livesWith(lives: readonly TracedLife[], wanted: Partial<Record<Trait, string>>): TracedLife[] {
  return lives.filter((life) =>
    (Object.keys(traits) as Trait[]).every((trait) => (wanted[trait] ?? life[trait]) === life[trait]),
  );
}

const failuresOf = (lives: readonly TracedLife[]): number[] =>
  lives.flatMap(({ life, cycles }) => (life.runout ? [] : cycles));

/** Unknown where a run-out could still move it. */
function medianLife(lives: readonly TracedLife[]): number | undefined {
  const atLeast = median(lives, ({ cycles }) => cycles);
  return atLeast === median(lives, ({ life, cycles }) => (life.runout ? Number.MAX_VALUE : cycles))
    ? atLeast
    : undefined;
}

const count = { kind: 'cycles', plain: true } as const;

/** A row for each value of the trait, of each part at each level. */
export function groupTable(lives: readonly TracedLife[], by: Trait): Table<TracedLife[]> {
  const rows = groups(lives, (life) => JSON.stringify([life.part, life.level, life[by]])).sort(([a], [b]) =>
    compareText(a, b),
  );
  return {
    title: 'Groups',
    rows: rows.map(([, own]) => own),
    columns: [
      ...[...new Set([by, 'part'] as const)].map((trait) => ({
        title: traits[trait],
        value: (own: TracedLife[]) => own[0]![trait],
      })),
      { title: 'Level', value: ([first]) => first!.level },
      { title: 'Failed', ...count, value: (own) => failuresOf(own).length },
      { title: 'Run-outs', ...count, value: (own) => own.length - failuresOf(own).length },
      { title: 'Shortest', ...count, hint: 'Of the failures', value: (own) => min(failuresOf(own)) },
      { title: 'Median', ...count, hint: 'Empty where a run-out could still move it', value: medianLife },
      { title: 'Longest', ...count, hint: 'Of the failures', value: (own) => max(failuresOf(own)) },
    ],
  };
}

export function lifeTable(lives: readonly TracedLife[]): Table<TracedLife> {
  return {
    title: 'Lives',
    rows: lives,
    columns: [
      { title: 'Specimen', value: ({ life }) => specimenTitle(life) },
      { title: 'Cycles', ...count, value: ({ cycles }) => cycles },
      { title: 'Level', value: ({ level }) => level },
      ...Object.entries(traits).map(([trait, title]) => ({ title, value: (life: TracedLife) => life[trait as Trait] })),
      { title: 'Study', value: ({ study }) => study.name },
    ],
  };
}

/** A colour for each level. Run-outs are hollow. */
export function groupPlot(lives: readonly TracedLife[], by: Trait): Plot {
  const names = [...new Set(lives.map((life) => life[by]))].sort(compareText);
  const series = groups(lives, ({ level }) => level).flatMap(([level, own], colour) =>
    groups(own, ({ life }) => life.runout).map(([isRunout, alike], place) => ({
      name: level,
      colour,
      unlisted: place > 0,
      style: isRunout ? ('hollow-points' as const) : ('points' as const),
      x: alike.map((life) => names.indexOf(life[by])),
      y: alike.map(({ cycles }) => cycles),
      labels: alike.map(({ life }) => specimenTitle(life)),
    })),
  );
  return {
    title: `Life by ${traits[by].toLowerCase()}`,
    x: {
      title: traits[by],
      min: -0.5,
      max: names.length - 0.5,
      ticks: names.map((label, value) => ({ value, label })),
    },
    y: { title: 'Cycles', kind: 'cycles', log: true },
    series,
  };
}
