import type { Theme } from '#app/presentation/palette.ts';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Material } from '#app/materials/material.ts';
import type { Scene } from '#app/drawing/scene.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import { designOf, type Spring } from '../spring.ts';
import { drawAirSpring } from './air-spring/schematic.ts';
import type { AirBag, AirSpring } from './air-spring/schema.ts';
import type { DualChamber } from './dual-chamber/schema.ts';
import { drawDualChamber } from './dual-chamber/schematic.ts';
import type { Origin } from './fields.ts';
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
import type { LeafAir } from './leaf-air/schema.ts';
import { drawLeafAir } from './leaf-air/schematic.ts';
import { airSpringType, dualChamberType, leafAirType, trailingArmType, type AirSpringType } from './spring-types.ts';
import { ridePointsOf, stiffnessPointsOf, withTestPoints, type AnalysedTest, type Measured } from './test-points.ts';
import type { TrailingArm } from './trailing-arm/schema.ts';
import { drawTrailingArm } from './trailing-arm/schematic.ts';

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

type Description = Omit<AirDesignSheet, 'results' | 'plots' | 'warnings'>;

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

function describeAirSpring(design: AirSpring, units: DisplayUnits): Description {
  return {
    inputs: [...inputFigures(design, airSpringInputs), ...bagFigures(design)],
    tables: [...areaTable(design), ...rideTable(design)],
    method:
      'Ideal gas, isothermal for the static rate and polytropic for the dynamic. The stiffness of the rubber is not counted.',
    schematic: drawAirSpring(design, units, PAPER),
  };
}

function describeLeafAir(design: LeafAir, units: DisplayUnits): Description {
  return {
    inputs: [
      ...inputFigures(design, Object.values(leafAirInputs).flat()),
      ...bagFigures(design.air),
      ...originFigures(design),
    ],
    tables: [...areaTable(design.air), ...rideTable(design)],
    method:
      'After Choi, Kwon and Choi: a levelling valve holds the leaf at one deflection, and the air carries the rest. Friction between the leaves is not counted.',
    schematic: drawLeafAir(design, units, PAPER),
  };
}

function describeTrailingArm(design: TrailingArm, units: DisplayUnits): Description {
  return {
    inputs: [
      ...inputFigures(design, Object.values(trailingArmInputs(design)).flat()),
      ...bagFigures(design.air),
      ...originFigures(design),
    ],
    tables: [...areaTable(design.air), ...rideTable(design)],
    method:
      'After Kwon and Choi, with their equations 20 and 21 corrected: a lever between the leaf and the air spring. Roll counts the leaves alone. The eye is taken as an open ring.',
    schematic: drawTrailingArm(design, units, PAPER),
  };
}

function describeDualChamber(design: DualChamber, units: DisplayUnits): Description {
  const flow =
    design.flow === 'laminar' ? 'laminar flow in the tube' : 'a flow resistance in the tube that depends on amplitude';
  return {
    inputs: inputFigures(design, Object.values(dualChamberInputs).flat()),
    tables: [
      ...tableOf('Diaphragm', stiffnessColumns, design.diaphragm),
      ...tableOf('Measured points', stiffnessColumns, design.measured),
    ],
    method: `After Lee and Kim: two adiabatic chambers, with ${flow}. ${design.diaphragm.length > 0 ? 'The diaphragm acts in parallel.' : 'The diaphragm is not counted.'}`,
    schematic: drawDualChamber(design, units, PAPER),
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
    type: AirSpringType<Design>,
    pointsOf: (analysis: TestAnalysis) => Point[],
    describe: (design: Design, units: DisplayUnits) => Description,
  ): AirDesignSheet | undefined => {
    const stored = designOf(spring, type);
    if (!stored) return undefined;
    const { design, cautions } = withTestPoints(stored, spring.revision, tests, pointsOf);
    const { figures, plots, warnings } = type.study(design, units, material);
    return { ...describe(design, units), results: figures, plots, warnings: [...warnings, ...cautions] };
  };
  return (
    sheetAs(airSpringType, ridePointsOf, describeAirSpring) ??
    sheetAs(leafAirType, ridePointsOf, describeLeafAir) ??
    sheetAs(trailingArmType, ridePointsOf, describeTrailingArm) ??
    sheetAs(dualChamberType, stiffnessPointsOf, describeDualChamber)
  );
}
