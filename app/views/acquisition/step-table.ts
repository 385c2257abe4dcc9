import type { StaticSteps } from '#app/acquisition/static-steps.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Column } from '#app/presentation/table.ts';
import { roleNames, withUses } from './channel-uses.ts';

/** The columns of the steps read so far: load and deflection first, then every channel. A row is a step's index. */
export function stepColumns({ channels, steps, setup }: StaticSteps, test: Test | undefined): Column<number>[] {
  const columns = withUses(channels, test, setup).map(({ name, unit, zero = 0, role, gauge, scale }, index) => {
    const reading = (step: number): number => steps[step]![index] ?? NaN;
    const column: Column<number> =
      scale && !scale.problem
        ? {
            title: role ? roleNames[role] : gauge!.name,
            kind: scale.kind,
            value: (step) => scale.convert(reading(step)),
          }
        : { title: unit ? `${name} (${unit})` : name, kind: 'number', value: (step) => reading(step) - zero };
    return { role, column: { ...column, key: `channel ${name}` } };
  });
  return [
    { title: 'Step', kind: 'number', plain: true, value: (step) => step + 1 },
    ...columns.toSorted((a, b) => Number(!a.role) - Number(!b.role)).map(({ column }) => column),
  ];
}
