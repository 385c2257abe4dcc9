import type { z } from 'zod';
import type { runSettingsSchema } from '#app/campaign/run-schema.ts';
import type { Random } from '#app/numeric/seeded-random.ts';
import { gaugeChannels, madeSpring, type GeneratedChannel } from './gauge-channels.ts';
import { assemblyGauges, enduranceGauges, examplePack, mainLeafGauges, RIG_PRELOAD } from './instrumented-spring.ts';
import { afterFriction, rigStroke, ROAD_SAMPLE_RATE, roadLoad, steppedLoad, type Road } from './load-histories.ts';

export interface ExampleRun {
  /** Of both the run and its recording. */
  id: string;
  settings: z.input<typeof runSettingsSchema>;
  sampleRate: number | null;
  generate(random: Random): GeneratedChannel[];
}

const INSTALLED_LOAD = 6500;
const JACKED_LOAD = 900;
const ENDURANCE = { stroke: 0.055, cycles: 3000 };
const RIG = { preload: RIG_PRELOAD, stroke: 0.035, cycles: 40, sampleRate: 40 };

const onAssembly = (loads: Float64Array, random: Random): GeneratedChannel[] =>
  gaugeChannels(examplePack, assemblyGauges, loads, random);

function rigChannels(loads: Float64Array, deflections: Float64Array, random: Random): GeneratedChannel[] {
  return [
    { name: 'Load', unit: 'N', values: loads.map((load) => Math.round(load + 2 * random.normal())) },
    { name: 'Deflection', unit: 'mm', values: deflections.map((at) => Math.round(1e5 * at + random.normal()) / 100) },
  ];
}

const rig = { load: { channel: 'Load' }, displacement: { channel: 'Deflection' } };

function roadRun(id: string, name: string, distance: string, road: Road, deadGauge?: string): ExampleRun {
  return {
    id: `example-${id}`,
    sampleRate: ROAD_SAMPLE_RATE,
    settings: {
      name,
      distance,
      acceleration: { channel: 'Axle' },
      baseline: { state: 'installed', from: 'run', run: 'Installed, level' },
    },
    generate(random) {
      const loads = roadLoad(random, road);
      const gauges = onAssembly(loads, random);
      gauges.find((channel) => channel.name === deadGauge)?.values.fill(0);
      return [
        ...gauges,
        { name: 'Axle', unit: 'g', values: loads.map((load) => Math.round(load + 20 * random.normal()) / 1000) },
      ];
    },
  };
}

function parkedRun(id: string, name: string, load: number): ExampleRun {
  return {
    id: `example-${id}`,
    sampleRate: 20,
    settings: { name, kind: 'rest', baseline: { state: 'free' } },
    generate: (random) => onAssembly(new Float64Array(40).fill(load), random),
  };
}

const pave = { bounce: 520, hop: 1150, hopFrequency: 14 };

export const assemblyRuns: ExampleRun[] = [
  roadRun('paved', 'Paved', '0.33 km', { bounce: 280, hop: 560, hopFrequency: 12 }),
  roadRun('unpaved', 'Unpaved', '0.22 km', { bounce: 520, hop: 800, hopFrequency: 12 }),
  roadRun('pave-pad', 'Pavé, rubber pad', '0.17 km', { ...pave, stopAt: 3000, stopShare: 0.2 }),
  roadRun('pave-bumper', 'Pavé, bumper', '0.17 km', { ...pave, stopAt: 1800, stopShare: 0.6 }, '212'),
  {
    id: 'example-steps',
    sampleRate: null,
    settings: { name: 'Static steps', kind: 'static', ...rig, baseline: { state: 'free' } },
    generate(random) {
      const loads = steppedLoad(10_000, 10);
      const bending = afterFriction(loads, 0.02);
      const { deflection } = madeSpring(examplePack);
      return [
        ...onAssembly(bending, random),
        ...rigChannels(
          loads,
          bending.map((load) => load * deflection),
          random,
        ),
      ];
    },
  },
  parkedRun('installed', 'Installed, level', INSTALLED_LOAD),
  parkedRun('jacked', 'Installed, axle jacked', JACKED_LOAD),
  {
    id: 'example-bench',
    sampleRate: RIG.sampleRate,
    settings: {
      name: 'Rig, 6 kN ± 35 mm',
      ...rig,
      baseline: { state: 'preloaded', from: 'run', run: 'Static steps', load: RIG.preload },
    },
    generate(random) {
      const { rate } = madeSpring(examplePack);
      const stroke = rigStroke(RIG.stroke, RIG.cycles, RIG.sampleRate);
      const loads = stroke.map((at) => rate * at);
      return [
        ...onAssembly(loads, random),
        ...rigChannels(
          loads.map((load) => load + RIG.preload),
          stroke,
          random,
        ),
      ];
    },
  },
];

export const mainLeafRuns: ExampleRun[] = [
  {
    id: 'example-main-leaf',
    sampleRate: null,
    settings: { name: 'Main leaf alone', kind: 'static', leafAlone: 1, ...rig, baseline: { state: 'free' } },
    generate(random) {
      const leaf = { ...examplePack, leaves: examplePack.leaves.slice(0, 1) };
      const loads = steppedLoad(3000, 6);
      const gauges = gaugeChannels(leaf, mainLeafGauges, loads, random);
      const miswired = gauges.find(({ name }) => name === '111')!;
      miswired.values = miswired.values.map((reading) => -reading);
      const { deflection } = madeSpring(leaf);
      return [
        ...gauges,
        ...rigChannels(
          loads,
          loads.map((load) => load * deflection),
          random,
        ),
      ];
    },
  },
];

export const enduranceRuns: ExampleRun[] = [
  {
    id: 'example-endurance',
    sampleRate: RIG.sampleRate,
    settings: { name: 'Rig, to the crack', ...rig, baseline: { state: 'preloaded' } },
    generate(random) {
      const { rate } = madeSpring(examplePack);
      const stroke = rigStroke(ENDURANCE.stroke, ENDURANCE.cycles, RIG.sampleRate);
      // A growing crack softens the spring towards the end of the record.
      const loads = stroke.map((at, index) => rate * at * (1 - 0.25 * (index / stroke.length) ** 20));
      const total = loads.map((load) => load + RIG.preload);
      return [...gaugeChannels(examplePack, enduranceGauges, loads, random), ...rigChannels(total, stroke, random)];
    },
  },
];
