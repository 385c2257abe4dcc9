import { expect, test } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import { addPhotograph } from '#test/support/pictures.ts';
import { loggedTest, quickServices, roadTest } from './logged-test.ts';
import { wave } from './wave.ts';
import { figureBeside, partsOf, readWorkbook, tableWith, textOf } from './workbook.ts';

async function reportOf(services, { id }, options) {
  const file = await services.call('report.create', { subject: { kind: 'test', id }, ...options });
  const path = services.files.pathOf(file);
  const workbook = await readWorkbook(path);
  return { path, workbook, cover: workbook.worksheets[0] };
}

function listed(sheet) {
  return sheet.getRows(4, sheet.rowCount - 3).map((row) => row.values.slice(1));
}

test('a test with no spring and no positions gets a cover, its results, and the rainflow table of each gauge', async () => {
  const services = quickServices();
  const { workbook, cover, path } = await reportOf(services, await roadTest(services));
  expect(workbook.worksheets.map(({ name }) => name)).toEqual([
    ...['Summary', 'Results', 'Traceability'],
    ...['All gauges', 'Rainflow tables', 'Chart data'],
  ]);
  expectClose(figureBeside(cover, 'Stress without baseline (MPa)'), 300);
  expect(textOf(cover)).not.toContain('Spring');
  expect(partsOf(path, /charts\/chart1\./)[0]).toContain('Dynamic stress by gauge');

  const gauges = tableWith(workbook.getWorksheet('Results'), 'Minimum (MPa)');
  expectClose(
    gauges.flatMap((row) => [row['Minimum (MPa)'].value, row['Maximum (MPa)'].value]),
    [-100, 300, -50, 50],
  );
  expect(workbook.getWorksheet('All gauges').getCell('E4')).toMatchObject({ value: 300, numFmt: '0.0' });
  // A class includes its upper edge: ranges of 400 and 100 MPa, about means of 100 and 0.
  expect(listed(workbook.getWorksheet('Rainflow tables'))).toEqual([
    ['Road', 'A', 390, 400, 90, 100, 20],
    ['Road', 'B', expect.any(Number), 100, -2, 0, 20],
  ]);
});

test.each(['short', 'full'])(
  'the cover of the %s report has the doubts by cause, and a later sheet has each in full without its remedy',
  async (length) => {
    const services = quickServices();
    const names = Array.from({ length: 30 }, (_, index) => `G${index + 1}`);
    const clipped = wave({ amplitude: 400, period: 40 }).map((stress) => Math.max(-100, Math.min(stress, 300)));
    const made = await loggedTest(services, {
      limits: { maxStress: '320 MPa' },
      gauges: names.map((name) => ({ name })),
      runs: [
        {
          name: 'Road',
          baseline: { state: 'free' },
          channels: Object.fromEntries(
            names.map((name, index) => [`${name} (MPa)`, clipped.map((stress) => stress - index / 10)]),
          ),
        },
      ],
      accepted: [{ code: 'clipped', run: 'Road', gauge: 'G7', by: 'Test engineer', reason: 'Checked on the rig' }],
    });
    const { cover, workbook } = await reportOf(services, made, { length });
    expect(textOf(cover)).toContain('Incomplete');
    expect(textOf(cover)).toMatch(/^Peaks cut flat: gauges (G\d+, ){5}G\d+ and 23 more in Road$/m);
    expect(textOf(cover)).toContain(
      'Accepted by Test engineer. Peaks cut flat: gauge G7 in Road. Reason: Checked on the rig',
    );
    const [open, accepted] = textOf(workbook.getWorksheet(length === 'short' ? 'Results' : 'Doubts')).split(
      'Accepted doubts',
    );
    expect(names.filter((name) => !open.includes(`gauge ${name} `))).toEqual(['G7']);
    expect(accepted).toMatch(/gauge G7 .*Accepted by Test engineer: Checked on the rig/);
    expect(workbook.worksheets.map(textOf).join()).not.toContain('Repeat the run');
  },
);

test('an estimated S-N curve is marked wherever the short report gives a life', async () => {
  const services = quickServices();
  const estimate = { tensileStrength: '1400 MPa', roughness: '20 µm', thickness: '12 mm' };
  const { workbook, cover } = await reportOf(
    services,
    await roadTest(services, { fatigue: { estimate, miner: 'haibach', meanStress: 'goodman' } }),
  );
  for (const sheet of [cover, workbook.getWorksheet('Results')]) {
    expect(textOf(sheet)).toMatch(/Estimate: .*Estimated life in repeats|Estimated life in repeats.*Estimate: /s);
    expect(textOf(sheet)).not.toMatch(/^Life in/m);
  }
});

test('photographs keep their proportions and captions, and the lives of a study are included when chosen', async () => {
  const services = quickServices();
  const made = await roadTest(services);
  await addPhotograph(services, { testId: made.id }, '=Set-up');
  const specimens = [81_000, 104_000].map((cycles) => ({ name: `S${cycles}`, stress: '450 MPa', cycles }));
  await services.call('life.save', { id: 'lives', name: 'Lives', specimens });

  const { workbook, path } = await reportOf(services, made, { lifeStudyId: 'lives' });
  const results = workbook.getWorksheet('Results');
  expect(textOf(results)).toContain('Photograph 1: =Set-up');
  expect(
    tableWith(results, 'Specimen')
      .slice(0, 2)
      .map((row) => row.Cycles.value),
  ).toEqual([81_000, 104_000]);
  const [, width, height] = /<xdr:ext cx="(\d+)" cy="(\d+)"/.exec(partsOf(path, /drawings\/drawing2\.xml$/)[0]);
  expectClose(width / height, 8 / 6, 1e-5);

  const without = await reportOf(services, made, { sections: [] });
  expect(textOf(without.workbook.getWorksheet('Results'))).not.toMatch(/Photograph|Lives of/);
});

test('the cover is one page however much is typed, and says what the life rests on', async () => {
  const services = quickServices();
  const conclusion = `${'The spring met its rate. 결론입니다.\n'.repeat(200)}The end.`;
  const { workbook, cover } = await reportOf(
    services,
    await roadTest(services, {
      conclusion,
      limits: { minLifeRepeats: 10 },
      conditions: { date: '2026. 6. 1.', method: 'LP-12' },
      equipment: [{ name: 'Logger', serial: '0042', due: '2026-05-31', uncertainty: '±0.5 %' }],
      fatigue: { estimate: { tensileStrength: '1400 MPa', thickness: '12 mm' } },
    }),
  );
  expect(cover.pageSetup.fitToHeight).toBe(1);
  const points = cover.getRows(1, cover.rowCount).reduce((sum, { height }) => sum + height, 0);
  expect(points, 'it is not shrunk past reading').toBeLessThan(1100);
  expect(textOf(cover)).toMatch(
    /LP-12.*estimated from a tensile strength of 1400 MPa.*overdue.*Conclusion\nThe spring met/s,
  );
  expect(textOf(workbook.getWorksheet('Results'))).toContain(conclusion);
  const [logger] = tableWith(workbook.getWorksheet('Traceability'), 'Serial number');
  expect(Object.entries(logger).map(([title, { value }]) => `${title}: ${value}`)).toEqual([
    ...['Equipment: Logger', 'Serial number: 0042', 'Due date: 2026-05-31', 'Stated uncertainty: ±0.5 %'],
  ]);
});

// With a slope of 5, twice the amplitude does 32 times the damage.
test.each([
  [undefined, [100 / 33, 3200 / 33]],
  [
    [0.8, 0.2],
    [100 / 9, 800 / 9],
  ],
])('the share of the damage by road, with the duty cycle %j', async (shares, expected) => {
  const services = quickServices();
  const runs = [100, 200].map((amplitude) => ({
    name: `R${amplitude}`,
    distance: '1 km',
    channels: { 'A (MPa)': wave({ amplitude }) },
  }));
  const dutyCycle = shares?.map((share, index) => ({ run: runs[index].name, share }));
  const fatigue = {
    curve: { amplitude: '300 MPa', cycles: 1e6, slope: 5 },
    miner: 'elementary',
    meanStress: 'none',
    dutyCycle,
  };
  const { workbook } = await reportOf(services, await loggedTest(services, { gauges: [{ name: 'A' }], runs, fatigue }));
  const rows = tableWith(workbook.getWorksheet('Results'), 'Share of the damage (%)');
  expectClose(
    rows.map((row) => row['Share of the damage (%)'].value),
    expected,
    1e-6,
  );
});
