import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { migrations } from '#main/workspace/migrate.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { workspaceResults } from '#test/support/workspace-results.ts';

/** Leaves room for another platform's last digits. */
const TOLERANCE = 1e-9;

const closeTo = (expected) => ({
  asymmetricMatch: (actual) =>
    typeof actual === 'number' && Math.abs(actual - expected) <= TOLERANCE * Math.abs(expected),
  toJSON: () => expected,
});

/** Results that a release gave wrongly, by format. Each puts one figure right. */
const corrections = {
  1: [
    // The layout's baseline, the installed stress of 400 MPa, was also added to a static run that starts from no load.
    (gauge) =>
      gauge.stressPerLoad &&
      Object.assign(gauge, { minStress: gauge.minStress - 400e6, maxStress: gauge.maxStress - 400e6 }),
  ],
};

it.each(migrations.map((_, index) => index + 1))(
  'opens a workspace of format %i with the results that it gave then',
  async (format) => {
    const folder = scratchFolder();
    cpSync(join(import.meta.dirname, `../../fixtures/workspace-${format}`), folder, { recursive: true });
    const recorded = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
    const gauges = recorded.tests.flatMap(({ runs }) => runs).flatMap((run) => run.gauges);
    for (const correct of corrections[format] ?? []) gauges.forEach(correct);
    const services = openServices(folder);

    expect(await workspaceResults(services)).toEqual(
      JSON.parse(JSON.stringify(recorded), (_, value) => (typeof value === 'number' ? closeTo(value) : value)),
    );
    expect((await services.call('archive.check')).faults).toEqual([]);
  },
);
