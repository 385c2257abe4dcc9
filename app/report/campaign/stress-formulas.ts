import type { DynamicGauge } from '#app/analysis/result.ts';
import type { Column } from '#app/presentation/table.ts';
import type { ReportColumn } from '#app/report/document.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { strainColumns } from '#app/views/runs/dynamic-run.ts';

type Formula = NonNullable<ReportColumn<unknown>['formula']>;

/**
 * A dynamic run's table with the arithmetic behind it: strain × modulus, dynamic + baseline, and the amplitude.
 * `Modulus` is a named cell of the summary.
 */
export function withFormulas(
  [name, ...columns]: readonly Column<DynamicGauge>[],
  modulus: number,
  units: DisplayUnits,
): ReportColumn<DynamicGauge>[] {
  const divisor = Number(
    (units.toSi(1, 'stress') / (units.toSi(1, 'strain') * units.toSi(1, 'modulus'))).toPrecision(12),
  );
  const formulas: Record<string, Formula> = {
    min: (cell) => `${cell('strainMin')}*Modulus/${divisor}`,
    max: (cell) => `${cell('strainMax')}*Modulus/${divisor}`,
    totalMin: (cell) => `${cell('min')}+${cell('baseline')}`,
    totalMax: (cell) => `${cell('max')}+${cell('baseline')}`,
    amplitude: (cell) => `(${cell('max')}-${cell('min')})/2`,
  };
  return [
    name!,
    ...strainColumns(modulus),
    ...columns.map((column) => ({ ...column, formula: formulas[column.key ?? ''] })),
  ];
}
