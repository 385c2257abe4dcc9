import type { Random } from '#app/numeric/seeded-random.ts';
import { springStiffness } from '#app/springs/air/dual-chamber/diaphragm.ts';
import { dualChamberSchema } from '#app/springs/air/dual-chamber/schema.ts';
import { leafAirState } from '#app/springs/air/leaf-air/mechanics.ts';
import { leafAirSchema } from '#app/springs/air/leaf-air/schema.ts';
import { GRAVITY } from '#app/units/constants.ts';
import type { ExampleRun } from './example-runs.ts';
import type { GeneratedChannel } from './gauge-channels.ts';

/** Choi, Kwon and Choi, Table 2. */
export const publishedSleeve = {
  effectiveArea: '55 cm2',
  volume: '515 cm3',
  areaRate: '-0.04 m2/m',
  height: '115 mm',
  workingPressure: '8 kgf/cm2',
};

export const publishedRig = leafAirSchema.parse({
  leafRate: '2.79 kgf/mm',
  air: publishedSleeve,
  targetFrequency: '1.5 Hz',
  load: '450 kgf',
});

/** Lee and Kim, Table 1. */
export const publishedIsolator = dualChamberSchema.parse({
  absolutePressure: '493 kPa',
  temperature: '288.1 K',
  topVolume: '810 cm3',
  bottomVolume: '1500 cm3',
  pistonArea: '53 cm2',
  tubeLength: '12 mm',
  tubeDiameter: '0.9 mm',
  minorLoss: 1.5,
  amplitude: '50 µm',
  frequency: '2 Hz',
  floorAmplitude: '10 µm',
  curveAmplitudes: ['10 µm', '50 µm', '100 µm'],
});

/** Friction between the leaves stiffens a real pack, so the generated one rings this much faster than the model. */
const FRICTION_STIFFENING = 1.04;
const DAMPING_RATIO = 0.06;
const RING_DOWN = { sampleRate: 200, seconds: 9, blowAt: 1 };

function ringDownRun(kilograms: number): ExampleRun {
  const { sampleRate, seconds, blowAt } = RING_DOWN;
  return {
    id: `example-ring-down-${kilograms}`,
    sampleRate,
    settings: {
      name: `${kilograms} kgf`,
      kind: 'ring-down',
      carriedLoad: kilograms * GRAVITY,
      acceleration: { channel: 'Body' },
    },
    generate(random) {
      const omega =
        2 * Math.PI * FRICTION_STIFFENING * leafAirState(publishedRig, kilograms * GRAVITY)!.naturalFrequency!;
      const values = Float64Array.from({ length: seconds * sampleRate }, (_, index) => {
        const time = index / sampleRate - blowAt;
        const ringing =
          Math.exp(-DAMPING_RATIO * omega * time) * Math.sin(omega * Math.sqrt(1 - DAMPING_RATIO ** 2) * time);
        return (time < 0 ? 0 : 0.2 * ringing) + 0.003 * random.normal();
      });
      return [{ name: 'Body', unit: 'g', values }];
    },
  };
}

const SWEEP = { sampleRate: 400, cycles: 7, frequencies: [0.3, 0.6, 1, 1.5, 2, 3, 4, 6, 10, 16] };

/** The generated isolator's tube is a little narrower than its drawing, so that the points do not sit on the curves. */
const madeIsolator = springStiffness({ ...publishedIsolator, tubeDiameter: 0.97 * publishedIsolator.tubeDiameter });

function sweep(amplitude: number, random: Random): GeneratedChannel[] {
  const steps = SWEEP.frequencies.flatMap((frequency) => {
    const { real, imaginary } = madeIsolator(amplitude, frequency);
    return Array.from({ length: Math.round((SWEEP.cycles * SWEEP.sampleRate) / frequency) }, (_, index) => {
      const angle = (2 * Math.PI * frequency * index) / SWEEP.sampleRate;
      return {
        motion: amplitude * Math.sin(angle),
        force: amplitude * (real * Math.sin(angle) + imaginary * Math.cos(angle)),
      };
    });
  });
  return [
    {
      name: 'Force',
      unit: 'N',
      values: Float64Array.from(steps, ({ force }) => 2076 + force + 0.002 * random.normal()),
    },
    {
      name: 'Displacement',
      unit: 'µm',
      values: Float64Array.from(steps, ({ motion }) => 1e6 * motion + 0.05 * random.normal()),
    },
  ];
}

function sineRun(micrometres: number): ExampleRun {
  return {
    id: `example-sine-${micrometres}`,
    sampleRate: SWEEP.sampleRate,
    settings: {
      name: `${micrometres} µm`,
      kind: 'sine',
      load: { channel: 'Force' },
      displacement: { channel: 'Displacement' },
    },
    generate: (random) => sweep(micrometres * 1e-6, random),
  };
}

export const ringDownRuns = [350, 450, 550, 700].map(ringDownRun);
export const sineRuns = [10, 50, 100].map(sineRun);
