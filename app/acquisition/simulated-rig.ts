import { z } from 'zod';
import { lines } from '#app/acquisition/drivers/lines.ts';
import { readsBendingStress, type Gauge } from '#app/gauges/gauge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { type Random, seededRandom } from '#app/numeric/seeded-random.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { packModel, type PackSolution } from '#app/springs/leaf/solve-pack.ts';
import { nonNegative, positive } from '#app/units/quantity.ts';
import { channelOfGauge, gaugeScale } from './channel-scales.ts';
import { instrumentSchema, type Instrument } from './instrument.ts';
import { strainOfShunt, usualShunt } from './shunt.ts';

export const RIG_ID = 'simulated-rig';
export const RIG_RATE = 200;
export const rigChannels = { load: 'Load', displacement: 'Deflection' };

export const rigMotionSchema = z.strictObject({
  kind: z.enum(['hold', 'sine', 'road']),
  load: nonNegative('force'),
  amplitude: nonNegative('force'),
  frequency: positive('frequency').refine((hertz) => hertz <= RIG_RATE / 10, `must be at most ${RIG_RATE / 10} Hz`),
  /** The cycle, counted from connecting, at which the spring begins to crack. */
  cracksAt: positive('cycles').optional(),
  /** Whether the usual shunt is across every gauge. */
  shunted: z.boolean().optional(),
});
export type RigMotion = z.output<typeof rigMotionSchema>;

/** The rig's full load stresses the spring to this, Pa. */
const FULL_STRESS = 1.2e9;
const TABLE_POINTS = 9;
const POISSON = 0.3;
/** A crack adds this share to the deflection with each cycle, up to the second figure. */
const [CRACK_GROWTH, WIDEST_CRACK] = [0.005, 0.6];
/** Pa: a bridge's noise, and its imbalance, which zeroing removes. */
const [NOISE, IMBALANCE] = [0.2e6, 4e6];
/** Frequency ratios and weights of the road's tones: body bounce, wheel hop and some between. */
const ROAD_TONES = [
  [0.23, 0.15],
  [1, 0.4],
  [1.37, 0.2],
  [3.1, 0.1],
  [8.09, 0.15],
] as const;

function loadAt({ kind, load, amplitude, frequency }: RigMotion, time: number): number {
  const tone = (ratio: number): number => Math.sin(2 * Math.PI * ratio * frequency * time);
  if (kind === 'hold') return load;
  const swing = kind === 'sine' ? tone(1) : ROAD_TONES.reduce((sum, [ratio, weight]) => sum + weight * tone(ratio), 0);
  return Math.max(0, load + amplitude * swing);
}

/** Modulus × strain along the gauge's grid. In the clamp, where the model is silent, a share of the stress at its edge. */
function gaugeStress(solution: PackSolution, pack: LeafPack, gauge: Gauge): number {
  // A gauge without a place is simulated where the main leaf leaves the clamp.
  const { leaf = 1, side = 'front', position = pack.clampLength / 2, direction = 0 } = gauge;
  const along =
    solution.stressAt(leaf, side, position) ?? 0.6 * (solution.stressAt(leaf, side, pack.clampLength / 2) ?? 0);
  const turned = readsBendingStress(gauge) ? 1 : Math.cos(direction) ** 2 - POISSON * Math.sin(direction) ** 2;
  return (gauge.face === 'compression' ? -1 : 1) * along * turned;
}

/** The unit that a gauge's calibration expects, and the reading that it turns into a stress, by the secant method. */
function amplifierFor(gauge: Gauge, modulus: number): { unit: string; reading(stress: number): number } {
  const { calibration } = gauge;
  const readingUnit = calibration && 'readingUnit' in calibration ? calibration.readingUnit : undefined;
  const unit = gauge.unit ?? readingUnit ?? ((calibration?.method ?? 'unit') === 'unit' ? 'µε' : 'mV/V');
  const { convert } = gaugeScale(gauge, modulus, { name: '', unit });
  const slope = (convert(1e-3) - convert(0)) / 1e-3;
  const improved = (guess: number, stress: number): number => guess + (stress - convert(guess)) / slope;
  return { unit, reading: (stress) => improved(improved(improved(0, stress), stress), stress) };
}

/** A test rig that exists only in the model. It prints lines of text, as a scanner would. */
export class SimulatedRig {
  readonly instrument: Instrument;
  motion: RigMotion;
  private readonly random: Random;
  private readonly loads: number[];
  private readonly deflections: number[];
  private readonly gauges: { stresses: number[]; imbalance: number; shunt: number; reading(stress: number): number }[];
  private cycles = 0;
  private crack = 0;

  /** With the same `seed` for its noise, two runs would pass for one that was counted twice. Its bridges are always the same. */
  constructor(pack: LeafPack, layout: readonly Gauge[], seed: number) {
    this.random = seededRandom(seed);
    const bridges = seededRandom(1049);
    const model = packModel(pack);
    const peakAt = (load: number): number =>
      Math.max(
        ...model(load)
          .curves()
          .map(({ peak }) => Math.abs(peak.stress)),
      );
    const trial = Math.max(1, 0.05 * model(0).rate * pack.leaves[0]!.front);
    const fullLoad = Number(((trial * FULL_STRESS) / peakAt(trial)).toPrecision(1));
    this.motion = { kind: 'hold', load: 0, amplitude: fullLoad / 5, frequency: 1.5 };
    this.loads = evenlySpaced(0, fullLoad, TABLE_POINTS);
    const solutions = this.loads.map((load) => model(load));
    this.deflections = solutions.map(({ deflection }) => deflection);

    const gauges = layout.slice(0, 250);
    const amplifiers = gauges.map((gauge) => amplifierFor(gauge, pack.modulus));
    this.gauges = gauges.map((gauge, index) => ({
      // A gauge is bonded to the assembled spring, so it does not see the assembly stress.
      stresses: solutions.map(
        (solution) => gaugeStress(solution, pack, gauge) - gaugeStress(solutions[0]!, pack, gauge),
      ),
      imbalance: IMBALANCE * bridges.normal(),
      shunt: pack.modulus * strainOfShunt(gauge, usualShunt),
      reading: amplifiers[index]!.reading,
    }));
    const units = ['N', 'mm', ...amplifiers.map(({ unit }) => unit.replace(/[,()[\]]/g, ''))];
    this.instrument = instrumentSchema.parse({
      id: RIG_ID,
      name: 'Simulated rig',
      port: 'no hardware',
      line: lines.line,
      driver: lines.name,
      settings: {
        fields: ['counter', ...units.map((unit) => `value (${unit})`)].join(),
        sampleRate: RIG_RATE,
        start: 'START\\n',
      },
      channelNames: [rigChannels.load, rigChannels.displacement, ...gauges.map(channelOfGauge)],
    });
  }

  /** The most that the rig applies, N. */
  get fullLoad(): number {
    return this.loads.at(-1)!;
  }

  /** The line that it prints for its reading number `count`. */
  line(count: number): string {
    const load = Math.min(this.fullLoad, loadAt(this.motion, count / RIG_RATE));
    const { kind, frequency, cracksAt = Infinity, shunted } = this.motion;
    if (kind !== 'hold') this.cycles += frequency / RIG_RATE;
    if (kind !== 'hold' && this.cycles > cracksAt)
      this.crack = Math.min(WIDEST_CRACK, this.crack + (CRACK_GROWTH * frequency) / RIG_RATE);
    const strains = this.gauges.map(({ stresses, imbalance, shunt, reading }) =>
      reading(
        interpolate(this.loads, stresses, load) + imbalance + (shunted ? shunt : 0) + NOISE * this.random.normal(),
      ).toPrecision(6),
    );
    const measuredLoad = load + 1e-4 * this.fullLoad * this.random.normal();
    const deflection = 1000 * (1 + this.crack) * interpolate(this.loads, this.deflections, load);
    return `${[count, measuredLoad.toFixed(1), deflection.toFixed(3), ...strains].join()}\r\n`;
  }
}
