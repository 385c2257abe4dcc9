import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Material } from '#app/materials/material.ts';
import type { Theme } from '#app/presentation/palette.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import type { AirBag, AirSpring } from '#app/springs/air/air-spring/schema.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import type { Origin } from '#app/springs/air/fields.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import { designOf, type Spring } from '#app/springs/spring.ts';
import { siUnits } from '#app/units/display-units.ts';
import {
  airSpringView,
  dualChamberView,
  leafAirView,
  studyWithTests,
  trailingArmView,
  type AirView,
} from './air-views.ts';
import {
  airSpringInputs,
  areaColumns,
  bagInputs,
  dualChamberInputs,
  inputFigures,
  leafAirInputs,
  rideColumns,
  stiffnessColumns,
  trailingArmInputs,
} from './inputs.ts';
import type { AnalysedTest, Measured } from './test-points.ts';

type Row = Record<string, number>;

interface SheetTable {
  title: string;
  columns: Column<Row>[];
  rows: readonly Row[];
}

export interface AirDesignSheet {
  inputs: Figure[];
  tables: SheetTable[];
  results: Figure[];
  plots: Plot[];
  warnings: string[];
  method: string;
  schematic: Scene;
}

type Description = Pick<AirDesignSheet, 'inputs' | 'tables' | 'method'>;

const PAPER: Theme = 'light';

function tableOf(title: string, columns: readonly EditColumn<Row>[], rows: readonly Row[]): SheetTable[] {
  const shown = columns.map(({ key, title, kind }) => ({ title, kind, value: (row: Row) => row[key] }));
  return rows.length > 0 ? [{ title, columns: shown, rows }] : [];
}

const bagFigures = (bag?: AirBag): Figure[] => (bag ? inputFigures(bag, bagInputs(bag)) : []);
const areaTable = (bag?: AirBag): SheetTable[] => tableOf('Effective area', areaColumns, bag?.areaTable ?? []);
const rideTable = ({ measured }: { measured: Row[] }): SheetTable[] =>
  tableOf('Measured points', rideColumns, measured);

function originFigures({ leafOrigin, airOrigin }: { leafOrigin?: Origin; airOrigin?: Origin }): Figure[] {
  return [
    { label: 'Leaf copied from', value: leafOrigin?.title },
    { label: 'Air spring copied from', value: airOrigin?.title },
  ].filter(({ value }) => value !== undefined);
}

function describeAirSpring(design: AirSpring): Description {
  return {
    inputs: [...inputFigures(design, airSpringInputs), ...bagFigures(design)],
    tables: [...areaTable(design), ...rideTable(design)],
    method:
      'Ideal gas, isothermal for the static rate and polytropic for the dynamic. The stiffness of the rubber is not counted.',
  };
}

function describeLeafAir(design: LeafAir): Description {
  return {
    inputs: [
      ...inputFigures(design, Object.values(leafAirInputs).flat()),
      ...bagFigures(design.air),
      ...originFigures(design),
    ],
    tables: [...areaTable(design.air), ...rideTable(design)],
    method:
      'After Choi, Kwon and Choi: a levelling valve holds the leaf at one deflection, and the air carries the rest. Friction between the leaves is not counted.',
  };
}

function describeTrailingArm(design: TrailingArm): Description {
  return {
    inputs: [
      ...inputFigures(design, Object.values(trailingArmInputs(design)).flat()),
      ...bagFigures(design.air),
      ...originFigures(design),
    ],
    tables: [...areaTable(design.air), ...rideTable(design)],
    method:
      'After Kwon and Choi, with their equations 20 and 21 corrected: a lever between the leaf and the air spring. Roll counts the leaves alone. The eye is taken as an open ring.',
  };
}

function describeDualChamber(design: DualChamber): Description {
  const flow =
    design.flow === 'laminar' ? 'laminar flow in the tube' : 'a flow resistance in the tube that depends on amplitude';
  return {
    inputs: inputFigures(design, Object.values(dualChamberInputs).flat()),
    tables: [
      ...tableOf('Diaphragm', stiffnessColumns, design.diaphragm),
      ...tableOf('Measured points', stiffnessColumns, design.measured),
    ],
    method: `After Lee and Kim: two adiabatic chambers, with ${flow}. ${design.diaphragm.length > 0 ? 'The diaphragm acts in parallel.' : 'The diaphragm is not counted.'}`,
  };
}

/** What the Springs screen shows of an air spring, suspension or isolator. Undefined for a spring of another family. */
export function airDesignSheet(
  spring: Spring,
  tests: readonly AnalysedTest[] = [],
  units = siUnits,
  material?: Material,
): AirDesignSheet | undefined {
  const sheetAs = <Point, Design extends Measured<Point>>(
    view: AirView<Design, Point>,
    describe: (design: Design) => Description,
  ): AirDesignSheet | undefined => {
    const stored = designOf(spring, view.type);
    if (!stored) return undefined;
    const { design, figures, ...study } = studyWithTests(view, { ...spring, design: stored, material }, tests, units);
    return { ...describe(design), ...study, results: figures, schematic: view.draw(design, units, PAPER) };
  };
  return (
    sheetAs(airSpringView, describeAirSpring) ??
    sheetAs(leafAirView, describeLeafAir) ??
    sheetAs(trailingArmView, describeTrailingArm) ??
    sheetAs(dualChamberView, describeDualChamber)
  );
}
