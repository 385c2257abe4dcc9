import { expect, it } from 'vitest';
import { airDesignSheet } from '#app/views/air/design-sheet.ts';
import { expectClose } from '#test/support/close-to.ts';
import { openServices } from '#test/support/services.ts';

it('carries ring-down and sine tests onto the design sheets of the published springs', async () => {
  const services = openServices();
  await services.call('workspace.addExample');
  const analysed = async (id) => [
    { id, revision: 1, analysis: await services.call('analysis.ofTest', { testId: id }) },
  ];
  const springOf = (id) => services.call('springs.get', { id });
  const result = (sheet, label) => sheet.results.find((figure) => figure.label === label)?.value;

  // The ring-downs are generated 4 % above the model.
  const [rig, ringDowns] = [await springOf('example-leaf-and-air'), await analysed('example-ring-down-test')];
  expectClose(result(airDesignSheet(rig, ringDowns), 'RMS error in frequency'), 1 - 1 / 1.04, 0.02);
  expect(airDesignSheet({ ...rig, revision: 2 }, ringDowns).warnings.join()).toMatch(/generated data.*of revision 1/);
  const without = { ...rig, design: { ...rig.design, leftOutTests: ['example-ring-down-test'] } };
  expect(result(airDesignSheet(without, ringDowns), 'RMS error in frequency')).toBeUndefined();

  // The sweeps are generated with a narrower tube, so the model fits them once it has that tube.
  const [isolator, sweeps] = [await springOf('example-isolator'), await analysed('example-sine-test')];
  const asMade = airDesignSheet({ ...isolator, design: { ...isolator.design, tubeDiameter: 0.97 * 0.9e-3 } }, sweeps);
  expect(asMade.tables.map(({ rows }) => rows.length)).toEqual([30]);
  expect(result(asMade, 'RMS error, stiffness')).toBeLessThan(0.003);
  expect(result(airDesignSheet(isolator, sweeps), 'RMS error, stiffness')).toBeGreaterThan(0.02);

  expectClose(result(airDesignSheet(await springOf('example-trailing-arm')), 'Combined rate'), 310608.2, 1e-6);
  expectClose(result(airDesignSheet(await springOf('example-sleeve-air-spring')), 'Load'), 2157.463, 1e-6);
  expect(airDesignSheet(await springOf('example-taper-leaf'))).toBeUndefined();
}, 60_000);
