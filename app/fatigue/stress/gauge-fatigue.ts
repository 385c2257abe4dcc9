import { margins } from '#app/margins/margins.ts';
import { CycleMatrixBuilder, type CycleMatrix } from '#app/fatigue/counting/cycle-matrix.ts';
import { cycleDamage, exceedsStrength } from './damage.ts';
import { DamageSum } from './damage-sum.ts';
import { LevelCrossingCounter, type LevelCrossing } from '#app/fatigue/counting/level-crossings.ts';
import { RainflowCounter, type Cycles } from '#app/fatigue/counting/rainflow.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';

const TIME_SLICES = 120;
const RAISED = 1 + margins.stressError;

/** What is known of a gauge's total stress before counting. The extremes are signed as the gauge reads them. */
export interface StressHistory {
  length: number;
  min: number;
  max: number;
  face: 'tension' | 'compression';
}

/** One gauge in one run. Stresses are those of the tension face, where leaves crack. */
export interface GaugeFatigue {
  cycles: number;
  maxRange: number;
  /** Samples that counting skipped. */
  missing: number;
  /** The gauge is on the compression face, so its sign was reversed. */
  mirrored: boolean;
  peakStress: number;
  /** The peak is above the tensile strength. */
  staticFailure: boolean;
  /** Miner's sum for one pass of the run; null without a curve, and after a static failure. */
  damage: number | null;
  /** That damage if the run is repeated, which closes the half cycles of its residue. */
  repeatedDamage: number | null;
  /** The damage if every stress were higher by its usual error. Only under a fatigue limit, which the matrix is too coarse for. */
  raisedDamage: number | null;
  matrix: CycleMatrix;
  levelCrossings: LevelCrossing[];
  /** The damage in equal slices of the run's samples, each cycle's shared between its two reversals. */
  damageOverTime: number[];
}

type Curves = Pick<GaugeFatigue, 'matrix' | 'levelCrossings' | 'damageOverTime'>;

/** As a window has it: without the curves, unless it has asked for them. */
export type FatigueFigures = Omit<GaugeFatigue, keyof Curves> & Partial<Curves>;

export const figuresOfFatigue = ({
  matrix,
  levelCrossings,
  damageOverTime,
  ...figures
}: FatigueFigures): FatigueFigures => figures;

export const hasCurves = (fatigue: FatigueFigures): fatigue is GaugeFatigue => fatigue.matrix !== undefined;

export function curvesOf(fatigue: FatigueFigures): GaugeFatigue {
  if (hasCurves(fatigue)) return fatigue;
  throw new Error('The curves of this gauge have not been asked for.');
}

/** Counts one gauge's total stress, block by block, and sums the damage of each exact cycle. Keeps no cycles. */
export class FatigueAccumulator {
  private readonly sign: number;
  private readonly peakStress: number;
  private readonly staticFailure: boolean;
  private readonly damageOf: ((amplitude: number, mean: number) => number) | undefined;
  private readonly counter: RainflowCounter;
  private readonly matrix: CycleMatrixBuilder;
  private readonly levels: LevelCrossingCounter;
  private readonly slices: Float64Array;
  private readonly length: number;
  private cycles = 0;
  private maxRange = 0;
  private damage = 0;
  private raisedDamage: number | null;
  /** The reversals of the half cycles, and their damage. */
  private readonly residue = { stresses: [] as number[], damage: 0 };

  /** Without settings it only counts. */
  constructor({ length, min, max, face }: StressHistory, settings?: DamageSettings) {
    this.sign = face === 'compression' ? -1 : 1;
    const [low, high] = this.sign < 0 ? [-max, -min] : [min, max];
    this.length = length;
    this.peakStress = high;
    this.staticFailure = settings !== undefined && exceedsStrength(high, settings);
    this.damageOf = settings && !this.staticFailure ? cycleDamage(settings) : undefined;
    this.raisedDamage = this.damageOf && settings?.miner === 'original' ? 0 : null;
    this.counter = new RainflowCounter((cycles) => this.collect(cycles), settings);
    this.matrix = new CycleMatrixBuilder(low, high);
    this.levels = new LevelCrossingCounter(low, high);
    this.slices = new Float64Array(Math.min(TIME_SLICES, length));
  }

  add(stresses: Float64Array): void {
    this.counter.add(stresses);
  }

  finish(): GaugeFatigue {
    this.counter.finish();
    return {
      cycles: this.cycles,
      maxRange: this.maxRange,
      missing: this.counter.missing,
      mirrored: this.sign < 0,
      peakStress: this.peakStress,
      staticFailure: this.staticFailure,
      damage: this.damageOf ? this.damage : null,
      repeatedDamage: this.damageOf
        ? this.damage -
          this.residue.damage +
          new DamageSum(this.damageOf, 'repeat').add(Float64Array.from(this.residue.stresses)).finish()
        : null,
      raisedDamage: this.raisedDamage,
      matrix: this.matrix.matrix(),
      levelCrossings: this.levels.crossings(),
      damageOverTime: this.damageOf ? Array.from(this.slices) : [],
    };
  }

  private collect(cycles: Readonly<Cycles>): void {
    const { sign, slices, damageOf } = this;
    const { length, weight } = cycles;
    const slicesPerSample = slices.length / this.length;
    for (let index = 0; index < length; index++) {
      const from = sign * cycles.from[index]!;
      const to = sign * cycles.to[index]!;
      const range = Math.abs(to - from);
      const mean = (from + to) / 2;
      const damage = damageOf ? weight * damageOf(range / 2, mean) : 0;
      this.matrix.add(range, mean, weight, damage);
      if (weight === 1 || to > from) this.levels.addRise(from, to);
      slices[Math.floor((cycles.fromPosition[index]! + 0.5) * slicesPerSample)]! += damage / 2;
      slices[Math.floor((cycles.toPosition[index]! + 0.5) * slicesPerSample)]! += damage / 2;
      this.damage += damage;
      if (this.raisedDamage !== null) this.raisedDamage += weight * damageOf!((RAISED * range) / 2, RAISED * mean);
      if (weight < 1) {
        this.residue.stresses.push(from, to);
        this.residue.damage += damage;
      }
      if (range > this.maxRange) this.maxRange = range;
    }
    this.cycles += weight * length;
  }
}
