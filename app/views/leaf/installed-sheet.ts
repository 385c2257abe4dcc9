import { drawDimensioned } from '#app/drawing/pack/dimensions.ts';
import { drawInstalled } from '#app/drawing/pack/installed.ts';
import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Material } from '#app/materials/material.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Figure, Table } from '#app/presentation/table.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { designOf, type Spring } from '#app/springs/spring.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { blankNote, blankTable, thicknessTable } from './blank-views.ts';
import { inputFigures } from './design-sheet.ts';
import { eyeInputs, frictionInputs, roadForceInputs, shackleInputs, shackleTypes } from './installed-inputs.ts';
import { frictionPlots, ratePlots, seatPlots } from './installed-plots.ts';
import {
  FRICTION_CAVEAT,
  frictionFigures,
  INSTALLED_METHOD,
  installedFigures,
  installedNotices,
  studyInstalled,
} from './installed-views.ts';
import { caseRefusals, loadCaseTables } from './load-case-tables.ts';
import { freeFrameOf } from './pack-study.ts';
import { checkedFigures, specificationTable } from './specification-views.ts';

export interface DrawingSheet {
  /** A half spring has none. */
  drawing?: Scene;
  blanks: Table;
  note: string;
  thicknesses: Table[];
}

export interface InstalledSheet {
  inputs: Figure[];
  results: Figure[];
  /** The specification's outcome, and its checks. */
  verdict: Figure[];
  specification: Table;
  /** At the design load. */
  sideView?: Scene;
  tables: Table[];
  plots: Plot[];
  method: string[];
  warnings: string[];
}

const PAGE = { width: 820, theme: 'light' } as const;

/** What a workshop needs of a pack. Undefined for any other spring. */
export function drawingSheet(spring: Spring, units: DisplayUnits): DrawingSheet | undefined {
  const pack = designOf(spring, leafPackType);
  if (!pack) return undefined;
  const free = freeFrameOf(pack);
  return {
    drawing: free && drawDimensioned({ pack, free }, { ...PAGE, height: 380, units }),
    blanks: blankTable(pack),
    note: blankNote(pack),
    thicknesses: pack.leaves.map((_, index) => thicknessTable(pack, index, units)),
  };
}

/** Undefined unless the spring is a whole pack with an installation or a specification. */
export function installedSheet(
  spring: Spring,
  material: Material | undefined,
  units: DisplayUnits,
): InstalledSheet | undefined {
  const pack = designOf(spring, leafPackType);
  if (!pack || pack.cantilever || !(pack.installation ?? pack.specification)) return undefined;
  const study = studyInstalled(pack, units);
  const { installation = {} } = pack;
  const { shackle } = installation;
  const { frames, cases, checks } = study;
  const shown = frames.find(({ figures }) => figures.load === cases[0]!.load);
  return {
    inputs: [
      { label: 'Rear eye', value: shackleTypes.find(({ value }) => value === shackle?.type)?.label ?? 'On rollers' },
      ...(shackle ? inputFigures(shackle, shackleInputs) : []),
      ...inputFigures(installation, [...eyeInputs(installation), ...roadForceInputs, ...frictionInputs]),
    ],
    results: [...installedFigures(study), ...frictionFigures(study)],
    verdict: checkedFigures(checks),
    specification: specificationTable(checks, units),
    sideView: shown && drawInstalled({ pack, frames, shown }, { ...PAGE, height: 320, units }),
    tables: loadCaseTables(study, material),
    plots: [...ratePlots(study), ...seatPlots(study), ...frictionPlots(study)],
    method: [INSTALLED_METHOD, ...(study.friction ? [FRICTION_CAVEAT] : [])],
    warnings: [...study.refusals, ...caseRefusals(study), ...installedNotices(study, material, units)].map(
      (warning) => `As installed: ${warning}`,
    ),
  };
}
