import { max, mean, min } from 'd3-array';
import { analyseTest } from '#app/analysis/analyse-test.ts';
import { steps } from '#app/analysis/steps/steps.ts';
import { testSchema } from '#app/campaign/test.ts';
import { samplesOf } from '#app/recordings/samples.ts';
import { judgeTest } from '#app/verdict/judge.ts';
import { jobOutput } from '#app/views/json/job-output.ts';

export const MPA = 1e6;

/**
 * One plain leaf, 400 mm to the front eye and 600 mm to the rear. By hand: Z = 1000 mm³, the front eye takes 0.6 of the
 * load, so the stress is 0.6 (400 − x) / 1000 MPa for each newton at the front and 0.4 (600 − x) / 1000 at the rear.
 * The rate is 3 E I L / (a² b²) = 52.083 N/mm.
 */
export const plainLeaf = {
  modulus: '200 GPa',
  leaves: [{ front: '400 mm', rear: '600 mm', width: '60 mm', thickness: '10 mm' }],
};

export const gaugeAt = (name, side, millimetres, more = {}) => ({
  name,
  leaf: 1,
  side,
  position: `${millimetres} mm`,
  ...more,
});

export const series = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));

/** Channels are `{ name: values }` in MPa at 100 Hz, or `{ name: { values, unit, sampleRate, times } }`. */
function recordingOf(id, channels, marks = []) {
  const described = Object.entries(channels).map(([name, given]) => ({
    name,
    unit: 'MPa',
    sampleRate: 100,
    ...(Array.isArray(given) ? { values: given } : given),
  }));
  const info = {
    id,
    state: 'complete',
    source: { kind: 'file', name: `${id}.csv` },
    channels: described.map(({ values, times, ...channel }) => ({
      ...channel,
      length: values.length,
      timed: !!times,
      missing: values.filter(Number.isNaN).length,
      min: min(values) ?? null,
      max: max(values) ?? null,
      mean: mean(values) ?? null,
    })),
    marks,
    warnings: [],
  };
  return {
    info,
    samples: (index) => samplesOf(described[index].values),
    times: (index) => described[index].times && samplesOf(described[index].times),
  };
}

/** Analyses a test whose runs carry their `channels`, on this thread and from memory. */
export async function analyse({ design = plainLeaf, runs, ...settings }, progress = () => undefined) {
  const recordings = new Map(runs.map(({ name, channels, marks }) => [name, recordingOf(name, channels, marks)]));
  const test = testSchema.parse({
    id: 'test',
    title: 'Test',
    createdAt: '',
    spring: design ? { id: 'spring', name: 'Spring', type: 'leaf-pack', design } : undefined,
    runs: runs.map(({ channels, marks, ...run }) => ({ id: run.name, recordingId: run.name, ...run })),
    ...settings,
  });
  const recording = (id) => recordings.get(id);
  const figures = await analyseTest(test, {
    recordingInfo: (id) => recording(id).info,
    step: async (name, input, onProgress = () => undefined) => steps[name](input, { recording, progress: onProgress }),
    progress,
  });
  const analysis = judgeTest(test, figures);
  return { test, analysis, output: jobOutput(analysis, test.gauges), run: analysis.runs[0] };
}

export const STEP_LOADS = [0, 250, 500, 750, 1000, 750, 500, 250, 0];

/** A static run in which each gauge reads its slope, in MPa for each newton. */
export function staticRun(slopes, more = {}, moreChannels = {}) {
  const gauges = Object.entries(slopes).map(([name, slope]) => [name, STEP_LOADS.map((load) => slope * load)]);
  const channels = { ...Object.fromEntries(gauges), Load: { unit: 'N', values: STEP_LOADS }, ...moreChannels };
  return { name: 'Steps', kind: 'static', load: { channel: 'Load' }, channels, ...more };
}

/** The example of ASTM E1049, times `scale` MPa: 4 cycles, with Σ n·range³ = 1094 and Σ n·range⁵ = 67 838. */
export const astmHistory = (scale = 10) => [-2, 1, -3, 5, -1, 3, -4, 4, -2].map((value) => scale * value);
