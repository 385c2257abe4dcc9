// A generated job whose every figure is worked out by hand, for comparing with what each output displays.
import { gaugeAt, plainLeaf, series, STEP_LOADS } from '#test/app/analysis/support.ts';

const between = (low, high, cycles) => series(2 * cycles, (index) => (index % 2 ? high : low));
const inMicrostrain = (values) => ({ unit: 'µε', values });
const absent = (...names) => names.map((gauge) => ({ gauge, channel: null }));
const ROSETTE = ['111', '112', '113'];

/** 80 cycles of ±20 mm at 100 N/mm and 20 at 80 N/mm; then 100 of ±10 mm, too small for a minimum range of 30 mm. */
const rigBlocks = [
  [80, 20, 100],
  [20, 20, 80],
  [100, 10, 80],
];
const onRig = (valueAt) => [
  ...rigBlocks.flatMap(([cycles, stroke, rate]) =>
    series(4 * cycles, (index) => valueAt(stroke * [-1, 0, 1, 0][index % 4], stroke, rate)),
  ),
  valueAt(-10, 10, 80),
];

/** As `analyse` of the analysis tests takes it. Channels are in MPa at 100 Hz unless they say otherwise. */
export const workedTest = {
  gauges: [
    gaugeAt('101', 'front', 100, { baseline: '300 MPa' }),
    gaugeAt('102', 'front', 200, { baseline: '-400 MPa', face: 'compression', health: 'use' }),
    ...ROSETTE.map((name, grid) => gaugeAt(name, 'rear', 100, { rosette: 'R', direction: `${45 * grid}°` })),
  ],
  runs: [
    {
      // 100 cycles of ±300 MPa at 102 do a damage of 1e-4, the most of any pass, in 2 km and 2 s.
      name: 'Paved',
      distance: '2 km',
      gaugeChannels: absent(...ROSETTE),
      channels: { 101: between(20, 140, 100), 102: between(-100, -700, 100) },
    },
    {
      // 10 cycles of ±600 MPa do 8e-5 in 0.1 km, which is the shortest life. The file has 101 under a wrong unit.
      name: 'Rough',
      distance: '0.1 km',
      gaugeChannels: [{ gauge: '101', channel: '101', unit: 'MPa' }, ...absent(...ROSETTE)],
      channels: { 101: inMicrostrain(between(-50, 250, 10)), 102: between(450, -750, 10) },
    },
    {
      // Pure shear: the principal stresses are ±130 / 1.3, and the von Mises stress is √3 times that.
      name: 'Twisted',
      kind: 'rest',
      baseline: { state: 'free', from: 'none' },
      gaugeChannels: absent('101', '102'),
      channels: { 111: [0, 0], 112: [130, 130], 113: [0, 0] },
    },
    {
      // Both gauges read 10 % over the beam formula, and the rate is 25 % under its 52.083 N/mm.
      name: 'Steps',
      kind: 'static',
      load: { channel: 'Load' },
      displacement: { channel: 'Travel' },
      baseline: { state: 'free', from: 'none' },
      gaugeChannels: absent(...ROSETTE),
      channels: {
        101: STEP_LOADS.map((load) => 0.198 * load),
        102: STEP_LOADS.map((load) => -0.132 * load),
        Load: { unit: 'N', values: STEP_LOADS },
        Travel: { unit: 'mm', values: STEP_LOADS.map((load) => load / 39.0625) },
      },
    },
    {
      // Only the wide cycles stress the gauges: 100 of ±150 MPa at 102 do 1.25e-5, so the life is 8 million of them.
      name: 'Rig',
      distance: '50 km',
      load: { channel: 'Load' },
      displacement: { channel: 'Travel' },
      minRange: { displacement: '30 mm' },
      cyclesBefore: '66,000',
      gaugeChannels: absent('101', ...ROSETTE),
      channels: {
        102: onRig((travel, stroke) => (stroke === 20 ? -7.5 * travel : 150)),
        Load: { unit: 'N', values: onRig((travel, _, rate) => 5000 + rate * travel) },
        Travel: { unit: 'mm', values: onRig((travel) => travel) },
      },
    },
  ],
  fatigue: { curve: { amplitude: '300 MPa', cycles: 1e6, slope: 3 }, residue: 'repeat' },
  limits: { maxStress: '900 MPa', minLifeDistance: '1000 km' },
};

/** The same as a job file and its data files, by name. */
export function workedJobFiles(changeRun = (run) => run) {
  const csvOf = (channels) => {
    const columns = Object.entries(channels).map(([name, given]) => ({
      name,
      unit: 'MPa',
      ...(Array.isArray(given) ? { values: given } : given),
    }));
    const rows = columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));
    return [columns.map(({ name, unit }) => `${name} (${unit})`), ...rows, ''].join('\n');
  };
  const runs = workedTest.runs.map(({ channels, ...run }) =>
    changeRun({ ...run, file: `${run.name}.csv`, sampleRate: 100 }),
  );
  return {
    'job.json': JSON.stringify({ ...workedTest, title: 'Worked by hand', spring: plainLeaf, runs }),
    ...Object.fromEntries(workedTest.runs.map(({ name, channels }) => [`${name}.csv`, csvOf(channels)])),
  };
}
