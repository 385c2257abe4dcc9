import { beforeEach, expect, test } from 'vitest';
import { cellText, tableText } from '#app/presentation/table.ts';
import { siUnits } from '#app/units/display-units.ts';
import { enduranceFigures, lifeOfSpecimen } from '#app/views/fatigue/endurance.ts';
import { governingPlace } from '#app/views/fatigue/governing.ts';
import { allLivesTable, countTable, worstLivesTable } from '#app/views/fatigue/life-tables.ts';
import { envelopePlot, strainColumns } from '#app/views/runs/dynamic-run.ts';
import { runView } from '#app/views/runs/run-view.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { checkTable, outcomeView } from '#app/views/verdict/checks.ts';
import { analyse, gaugeAt, staticRun } from '#test/app/analysis/support.ts';
import { workedTest } from '#test/support/worked-job.ts';

const tidy = (text) => text.replaceAll('−', '-').replaceAll('\u202f', '');
const lines = ({ columns, rows }) => tableText(columns, rows, siUnits).map((cells) => tidy(cells.join(' | ')));
const said = (figures) =>
  figures.map((figure) =>
    tidy(`${siUnits.heading(figure.label, figure.kind)}: ${cellText(figure.value, figure, siUnits)}`),
  );
const tones = ({ rows, tone }) => rows.map((row) => tone(row));

let context;
const runNamed = (name) => context.analysis.runs.find((run) => run.name === name);
const viewOf = (name) => runView(runNamed(name), context);
beforeEach(async () => {
  context = { ...(await analyse(workedTest)), units: siUnits };
});

test('a road run', () => {
  const { figures, table } = viewOf('Paved');
  expect(lines(table).map((line) => line.split(' | ').toSpliced(9, 1).join(' | '))).toEqual([
    'Gauge | Baseline (MPa) | Total min (MPa) | Total max (MPa) | Total mean (MPa) | Dynamic min (MPa) | Dynamic max (MPa) | Dynamic RMS (MPa) | Amplitude (MPa) | Cycles | Damage',
    '101 | 300.0 | 320 | 440.0 | 380.0 | 20.0 | 140.0 | 100.0 | 60.0 | 100 | 8.00e-7',
    '102 | -400.0 | -1100 | -500.0 | -800.0 | -700.0 | -100.0 | 500.0 | 300.0 | 100 | 1.00e-4',
  ]);
  expect(tones(table)).toEqual([undefined, 'neutral']);
  expect(said(figures)).toEqual(
    expect.arrayContaining([
      'Peak total stress, gauge 102 (MPa): -1100',
      'Maximum amplitude, gauge 102 (MPa): 300.0',
      'Duration (s): 2.000',
      'Distance (km): 2',
    ]),
  );
  expect(envelopePlot(runNamed('Paved')).series.map(({ name, y }) => [name, y[0] / 1e6])).toEqual([
    ['Maximum', 440],
    ['Mean', 380],
    ['Minimum', 320],
  ]);
  expect(lines({ columns: strainColumns(200e9), rows: table.rows })[1]).toBe('100 | 700.0');
});

test('a road run without a baseline or a curve has neither totals nor damage', async () => {
  const sine = Array.from({ length: 2001 }, (_, index) => 30 - 40 * Math.cos((Math.PI * index) / 10));
  const { run, ...rest } = await analyse({
    gauges: [gaugeAt('A', 'front', 100)],
    runs: [{ name: 'Road', channels: { A: sine } }],
  });
  expect(lines(runView(run, rest).table)).toEqual([
    'Gauge | Dynamic min (MPa) | Dynamic max (MPa) | Dynamic mean (MPa) | Dynamic RMS (MPa) | Amplitude (MPa) | Spectral peak (Hz) | Cycles',
    'A | -10.00 | 70.00 | 29.98 | 41.22 | 40.00 | 5.00 | 100',
  ]);
  expect(lines(countTable(run, null))).toEqual(['Gauge | Cycles | Range (MPa)', 'A | 100 | 80.00']);
  expect(headlineGroups(rest.analysis).map(({ figures }) => said(figures))).toEqual([
    ['Gauge: A', 'Run: Road', 'Stress without baseline (MPa): 70.00', 'Estimated, leaf 1 front (MPa): 93.33'],
  ]);
  expect(governingPlace(rest.analysis).gauge.name).toBe('A');
});

test('a reading at rest, and its rosette', () => {
  const { table, details } = viewOf('Twisted');
  expect(lines(table)[2]).toBe('112 | 130.0 | 0 | 0');
  expect(lines(details[0])[1]).toBe('R | 100.0 | -100.0 | 173.2 | 45.0');
});

test('a static run gives the stress error beside the stresses, and the rate its own deviation', () => {
  const { figures, table, details } = viewOf('Steps');
  expect(said(figures).slice(0, 6)).toEqual([
    'Peak load (N): 1000',
    'Peak total stress, gauge 101 (MPa): 198.0',
    'RMS stress error (%): 10.0',
    'Measured rate (N/mm): 39.06',
    'Model rate, tip contact (N/mm): 52.08',
    'Rate deviation (%): -25.0',
  ]);
  expect(lines(table).slice(1)).toEqual([
    '101 | 198.0 | 198.0 | 180.0 | 10.0 | 0.0 | 0.0',
    '102 | -132.0 | -132.0 | -120.0 | 10.0 | 0.0 | 0.0',
  ]);
  expect(lines(details[0])[1]).toBe('Tip contact | 10.0 | 52.08 | -25.0');
  expect(lines(details.at(-1))[1]).toBe('101 | 0.0 | 49.5 | 99.0 | 148.5 | 198.0');
});

test('the sides of a leaf, and the gauges round its hole', async () => {
  const { run, ...rest } = await analyse({
    gauges: [
      gaugeAt('F', 'front', 100),
      gaugeAt('R', 'rear', 100),
      gaugeAt('H1', 'front', 5, { holeAngle: '0°' }),
      gaugeAt('H2', 'front', 5, { holeAngle: '90°' }),
    ],
    runs: [staticRun({ F: 0.18, R: 0.2, H1: -0.05, H2: 0.3 })],
  });
  const [, sides, hole, holeFigures] = runView(run, { ...rest, units: siUnits }).details;
  expect(lines(sides)[1]).toBe('1 | Front, gauge F | 180.0 | Rear, gauge R | 200.0 | 0.900');
  expect(lines(hole).slice(1)).toEqual(['H1 | 0 | -50.0 | -25.0', 'H2 | 90 | 300.0 | 150.0']);
  expect(said(holeFigures.figures)).toEqual([
    'Spread round the hole (MPa): 350.0',
    'Highest away from it, gauge R (MPa): 200.0',
    'Concentration: 1.50',
  ]);
});

test('a rig run counts on from the cycles before it, and keeps its endurance although it has a distance', () => {
  const [history] = context.analysis.histories;
  expect(said(enduranceFigures(history, context.analysis))).toEqual([
    'Cycles: 66100',
    'Typed, not recorded: 66000',
    'Rate fell at cycle: 66081',
    'Starting rate (N/mm): 100.0',
    'Stroke ± (mm): 20.00',
    'Sag (mm): 0.0',
    'Mean total stress, gauge 102 (MPa): -400.0',
    'Stress amplitude, gauge 102 (MPa): 150.0',
    'Calculated life in cycles, gauge 102: 8000000',
  ]);
  expect(lifeOfSpecimen(history, siUnits)).toEqual({
    stress: 150e6,
    stroke: 0.02,
    cycles: 66_081,
    runout: false,
  });
  expect(said(viewOf('Rig').figures)).toEqual(
    expect.arrayContaining(['Minimum load (N): 3000', 'Maximum displacement (mm): 20.00']),
  );
});

test('the lives of each gauge and run', () => {
  const { fatigue } = context.analysis;
  expect(lines(countTable(runNamed('Rough'), fatigue))).toEqual([
    'Gauge | Cycles | Range (MPa) | Damage | Life (km)',
    '101 | 10 | 300 | 1.25e-6 | 80000',
    '102 | 10 | 1200 | 8.00e-5 | 1250',
  ]);
  expect(lines(worstLivesTable(fatigue)).slice(1)).toEqual([
    'Paved | 102 | 1100 | 1.00e-4 | 10000 | 5.56 | – | 20000',
    'Rough | 102 | 1150 | 8.00e-5 | 12500 | 0.694 | – | 1250',
    'Rig | 102 | 550 | 1.25e-5 | 80000 | 178 | 8000000 | 4000000',
  ]);
  expect(tones(allLivesTable(fatigue))).toEqual([undefined, 'neutral', undefined, 'neutral', 'neutral']);
});

test('the summary has the stress furthest from zero and the shortest life, and a compressive overstress fails', () => {
  const { analysis } = context;
  expect(headlineGroups(analysis).map(({ figures }) => said(figures))).toEqual([
    ['Gauge: 102', 'Run: Rough', 'Total stress (MPa): -1150', 'Estimated, leaf 1 front (MPa): 2300'],
    [
      'Worst gauge: 102',
      'Run: Rough',
      'Damage in one pass: 8.00e-5',
      'Life in repeats: 12500',
      'Life in time (h): 0.694',
      'Life in distance (km): 1250',
    ],
    ['Run: Rig', 'Failed at cycle: 66081'],
  ]);
  const { run, gauge } = governingPlace(analysis);
  expect([run.name, gauge.name]).toEqual(['Rough', '102']);
  const checks = checkTable(analysis.verdict, siUnits);
  expect(lines(checks).slice(1)).toEqual([
    'Peak total stress (MPa), at most | 900 | 1150 | Fail | Gauge 102, Rough',
    'Life (km), at least | 1000 | 1250 | In doubt | Gauge 102, Rough',
  ]);
  expect([outcomeView(analysis.verdict).name, ...tones(checks)]).toEqual(['Fail', 'danger', 'warning']);
});

test('a duty cycle gives the headline, and the charts are of the run that does most of its damage', async () => {
  // For each km, 0.99 × 5e-5 on the paved road and 0.01 × 8e-4 on the rough.
  const dutyCycle = [
    { run: 'Rough', share: 0.01 },
    { run: 'Paved', share: 0.99 },
  ];
  const { analysis } = await analyse({ ...workedTest, fatigue: { ...workedTest.fatigue, dutyCycle } });
  expect(said(headlineGroups(analysis)[1].figures)).toEqual([
    'Worst gauge: 102',
    'Over: The duty cycle',
    'Life in time (h): 4.88',
    'Life in distance (km): 17400',
  ]);
  expect(governingPlace(analysis).run.name).toBe('Paved');
});
