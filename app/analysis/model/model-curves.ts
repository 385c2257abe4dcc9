import { bisectRight, sum } from 'd3-array';
import { attempt } from '#app/errors/attempt.ts';
import { faceSign, type Gauge, isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Mounting } from '#app/springs/installed/schema.ts';
import { installedModel, type LoadedPack } from '#app/springs/installed/test-model.ts';
import type { LeafPack, ModelMethod } from '#app/springs/leaf/schema.ts';
import { packModel, type LeafCurve } from '#app/springs/leaf/solve-pack.ts';
import type { Side } from '#app/springs/leaf/terms.ts';

/** The model's tension-face stress at a series of loads, from which the curves at any load follow without a solve. */
export interface ModelCurves {
  method: ModelMethod;
  /** Why the spring's own method stands in for the installed model that the test asks for. */
  refusal?: string;
  /** Ascending from zero. */
  loads: number[];
  deflections: number[];
  /** `stresses` has a row for each load. They include assembly stress. */
  halves: { leaf: number; side: Side; positions: number[]; stresses: number[][] }[];
}

export type Curve = Pick<LeafCurve, 'leaf' | 'side' | 'points'>;

/** For a model that is not linear in the load. */
const CURVED_LOADS = 13;

/** m. A position that comes twice is a step in the stress, and its second value lies just past it. */
const PAST_STEP = 1e-7;

function curvesOf(method: ModelMethod, model: (load: number) => LoadedPack, loads: number[]): ModelCurves {
  const solutions = loads.map((load) => model(load));
  const halves = solutions
    .at(-1)!
    .curves()
    .map(({ leaf, side, points }) => {
      const positions = points.map(({ position }) => position);
      const probes = positions.map((at, index) => (at === positions[index - 1] ? at + PAST_STEP : at));
      const stresses = solutions.map((solution) => probes.map((at) => solution.stressAt(leaf, side, at) ?? 0));
      return { leaf, side, positions, stresses };
    });
  return { method, loads, deflections: solutions.map(({ deflection }) => deflection), halves };
}

export function solveModelCurves(subject: { pack: LeafPack; maxLoad: number; mounting?: Mounting }): ModelCurves {
  const { pack, maxLoad, mounting } = subject;
  const loads = evenlySpaced(0, maxLoad, CURVED_LOADS);
  const { value, refusal } = attempt(
    () => mounting && curvesOf(`installed-${mounting}`, installedModel(pack, mounting), loads),
  );
  if (value) return value;
  const own = curvesOf(pack.method, packModel(pack), pack.method === 'contact' ? loads : [0, maxLoad]);
  return refusal ? { ...own, refusal } : own;
}

/** The model is linear between the solved loads and beyond them. */
function between(loads: readonly number[], load: number): { upper: number; share: number } {
  const upper = Math.min(Math.max(1, bisectRight(loads, load)), loads.length - 1);
  return { upper, share: (load - loads[upper - 1]!) / (loads[upper]! - loads[upper - 1]!) };
}

export function deflectionAt({ loads, deflections }: ModelCurves, load: number): number {
  const { upper, share } = between(loads, load);
  return deflections[upper - 1]! + share * (deflections[upper]! - deflections[upper - 1]!);
}

/** `fromUnloaded` takes away the assembly stress. */
export function curvesAt({ loads, halves }: ModelCurves, load: number, fromUnloaded: boolean): Curve[] {
  const { upper, share } = between(loads, load);
  return halves.map(({ leaf, side, positions, stresses }) => ({
    leaf,
    side,
    points: positions.map((position, index) => {
      const [below, above] = [stresses[upper - 1]![index]!, stresses[upper]![index]!];
      return { position, stress: below + share * (above - below) - (fromUnloaded ? stresses[0]![index]! : 0) };
    }),
  }));
}

function readingAt(curves: readonly Curve[], gauge: Gauge): number | undefined {
  if (!isPlaced(gauge)) return undefined;
  const points = curves.find(({ leaf, side }) => leaf === gauge.leaf && side === gauge.side)?.points;
  if (!points?.length || !readsBendingStress(gauge) || gauge.position < points[0]!.position) return undefined;
  const [positions, stresses] = [points.map(({ position }) => position), points.map(({ stress }) => stress)];
  return faceSign(gauge) * interpolate(positions, stresses, gauge.position);
}

const FIT_STEPS = 4;

/** The load at which the model comes closest to the readings, by Gauss-Newton. Undefined if no gauge can tell. */
export function fitLoad(
  model: ModelCurves,
  readings: readonly { gauge: Gauge; stress: number }[],
  fromUnloaded: boolean,
): number | undefined {
  const probe = model.loads.at(-1)! / 100;
  let load = model.loads.at(-1)! / 2;
  for (let step = 0; step < (model.loads.length === 2 ? 1 : FIT_STEPS); step++) {
    const [here, further] = [curvesAt(model, load, fromUnloaded), curvesAt(model, load + probe, fromUnloaded)];
    const terms = readings.flatMap(({ gauge, stress }) => {
      const predicted = readingAt(here, gauge);
      if (predicted === undefined) return [];
      return [{ slope: (readingAt(further, gauge)! - predicted) / probe, miss: stress - predicted }];
    });
    const weight = sum(terms, ({ slope }) => slope ** 2);
    if (!(weight > 0)) return undefined;
    load += sum(terms, ({ slope, miss }) => slope * miss) / weight;
  }
  return load;
}
