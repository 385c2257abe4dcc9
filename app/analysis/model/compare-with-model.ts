import { max, mean, median, min, minIndex, sum } from 'd3-array';
import { attempt } from '#app/errors/attempt.ts';
import { faceSign, type Gauge, isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { fitLine } from '#app/numeric/line-fit.ts';
import { findPeak, findRoot } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Mounting } from '#app/springs/installed/schema.ts';
import { fitFriction, installedModel, type LoadedPack } from '#app/springs/installed/test-model.ts';
import { sidesOf } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack, ModelMethod } from '#app/springs/leaf/schema.ts';
import { packModel } from '#app/springs/leaf/solve-pack.ts';
import { packMethods, type PackMethod } from '#app/springs/leaf/terms.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';

/** What a static run measured, signed as the gauges read. */
export interface StaticMeasurement {
  gauges: readonly { gauge: Gauge; stressPerLoad: number }[];
  /** The loads that the run covered, N, and those over which its rate was taken. */
  loads: readonly [number, number];
  rateLoads: readonly [number, number];
  rate: number | null;
  /** Half the height of the loop over `rateLoads`, N. */
  friction?: number | null;
}

export interface MethodFit {
  method: ModelMethod;
  /** The RMS of measured minus predicted, over the RMS of predicted. Null with no gauge to compare. */
  rmsError: number | null;
  rate: number;
  /** Measured over predicted, minus one. */
  rateDeviation: number | null;
}

export interface ClampFit {
  length: number;
  fittedTo: 'rate' | 'stresses';
  /** Of the stresses, at that length. */
  rmsError: number | null;
}

/** The fit of the test's model, that of every method, and the clamp length that fits best. */
export interface ModelComparison extends MethodFit {
  methods: MethodFit[];
  /** With the suspect gauges too. */
  rmsErrorOfAll: number | null;
  /** Null when the measurements do not settle it. */
  clampFit: ClampFit | null;
  /** Between the leaves, fitted to the loop of a mounted pack. Null if no coefficient explains the loop. */
  frictionCoefficient?: number | null;
  /** Why the installed model has no result. The other methods are still given, but the model has no error to judge. */
  refusal?: string;
}

export interface GaugePrediction {
  /** Null where the beam model says nothing: in the clamp, at the centre hole or across the leaf. */
  predictedStressPerLoad: number | null;
  /** Measured over predicted, minus one. Null too where the model gives next to no stress. */
  deviation: number | null;
  /** A wiring or placement mistake that would explain the reading. Such a gauge is left out of the RMS errors. */
  suspicion: string | null;
}

interface Prediction {
  stressesPerLoad: (number | null)[];
  rate: number;
}

const CURVED_LOADS = 5;
const CLAMP_TRIALS = 13;

/** The slopes of the same lines that were fitted to the readings, since a model need not be linear in the load. */
function predictBy(model: (load: number) => LoadedPack, measured: StaticMeasurement, isLinear: boolean): Prediction {
  const loads = isLinear ? [0, 1000] : evenlySpaced(...measured.loads, CURVED_LOADS);
  const solutions = loads.map((load) => model(load));
  const stressesPerLoad = measured.gauges.map(({ gauge }) => {
    if (!isPlaced(gauge)) return null;
    const stresses = solutions.map((solution) => solution.stressAt(gauge.leaf, gauge.side, gauge.position));
    if (!readsBendingStress(gauge) || !stresses.every((stress) => stress !== null)) return null;
    return faceSign(gauge) * fitLine(loads, stresses)!.slope;
  });
  if (isLinear) return { stressesPerLoad, rate: solutions[1]!.rate };
  const [low, high] = measured.rateLoads;
  return { stressesPerLoad, rate: (high - low) / (model(high).deflection - model(low).deflection) };
}

function predict(pack: LeafPack, measured: StaticMeasurement, method: PackMethod, held?: number): Prediction {
  return predictBy(packModel(pack, method, held), measured, method !== 'contact');
}

/** The test's model with another effective clamp length. */
type AtClamp = (held: number, measured: StaticMeasurement) => Prediction;

/** The installed model is taken to change with the clamp as the tip-contact method does, which leaves its camber alone. */
function installedAtClamp(pack: LeafPack, measured: StaticMeasurement, installed: Prediction): AtClamp {
  const nominal = predict(pack, measured, 'tip-contact');
  const corrections = installed.stressesPerLoad.map(
    (each, index) => (each ?? 0) - (nominal.stressesPerLoad[index] ?? 0),
  );
  return (held, asked) => {
    const { rate, stressesPerLoad } = predict(pack, asked, 'tip-contact', held);
    return {
      rate: (rate * installed.rate) / nominal.rate,
      stressesPerLoad: stressesPerLoad.map((each, index) => (each === null ? null : each + corrections[index]!)),
    };
  };
}

/** `ratio` is measured over predicted; `usual` is the median size of that ratio over all gauges. */
function suspicionOf(ratio: number, usual: number): string | null {
  const size = Math.abs(ratio) / usual;
  if (size < 0.15) return 'barely responds to the load: check its bond, direction and channel';
  if (ratio < 0) return 'has the opposite sign to the model: check its polarity and its face';
  if (size > 1.6)
    return `reads ${size.toFixed(1)} times what the model leads one to expect: check its bridge type and place`;
  if (size < 0.6)
    return `reads ${size.toFixed(2)} of what the model leads one to expect: check its bridge type and place`;
  return null;
}

/** Methods differ by a factor of two near the tips of leaves, so a gauge is suspect only if none of them explains it. */
function suspicions(measured: StaticMeasurement, predictions: readonly Prediction[]): (string | null)[] {
  const byMethod = predictions.map(({ stressesPerLoad }) => {
    const faint = margins.faintStress * (max(stressesPerLoad, (value) => Math.abs(value ?? 0)) ?? 0);
    const ratios = stressesPerLoad.map((predicted, index) =>
      predicted !== null && Math.abs(predicted) > faint ? measured.gauges[index]!.stressPerLoad / predicted : null,
    );
    const sizes = ratios.flatMap((ratio) => (ratio === null ? [] : [Math.abs(ratio)]));
    const usual = (sizes.length >= 3 && median(sizes)) || 1;
    return ratios.map((ratio) => (ratio === null ? undefined : suspicionOf(ratio, usual)));
  });
  return byMethod[0]!.map((own, index) => (own && byMethod.every((other) => other[index] !== null) ? own : null));
}

function rmsError({ gauges }: StaticMeasurement, { stressesPerLoad }: Prediction, trusted: number[]): number | null {
  const scale = sum(trusted, (index) => (stressesPerLoad[index] ?? 0) ** 2);
  const error = sum(trusted, (index) => (gauges[index]!.stressPerLoad - (stressesPerLoad[index] ?? 0)) ** 2);
  return scale > 0 ? Math.sqrt(error / scale) : null;
}

/** The rate depends strongly on the clamp length and the stresses only weakly, so the rate decides when it was measured. */
function fitClamp(pack: LeafPack, measured: StaticMeasurement, trusted: number[], atClamp: AtClamp): ClampFit | null {
  const shortestLeaf = min(pack.leaves.flatMap((leaf) => sidesOf(pack).map((side) => leaf[side])))!;
  const nearestGauge = min(trusted, (index) => measured.gauges[index]!.gauge.position) ?? Infinity;
  const at = (held: number): Prediction => atClamp(held, measured);
  const { rate } = measured;
  if (rate !== null) {
    const misfit = (held: number): number => atClamp(held, { ...measured, gauges: [] }).rate - rate;
    if (misfit(0) > 0 || misfit(shortestLeaf) < 0) return null;
    // Rounding to a micrometre ends the search early: each trial can be a contact solve.
    const tried = new Map<number, number>();
    const rounded = (held: number): number => Math.round(held * 1e6) / 1e6;
    const once = (held: number): number => tried.get(held) ?? tried.set(held, misfit(held)).get(held)!;
    const length = rounded(findRoot((held) => once(rounded(held)), 0, shortestLeaf));
    const outside = trusted.filter((index) => (measured.gauges[index]!.gauge.position ?? -1) >= length / 2);
    return { length, fittedTo: 'rate', rmsError: rmsError(measured, at(length), outside) };
  }
  if (trusted.length < 3) return null;
  const error = (held: number): number => rmsError(measured, at(held), trusted) ?? Infinity;
  const trials = evenlySpaced(0, Math.min(shortestLeaf, 2 * nearestGauge), CLAMP_TRIALS);
  const errors = trials.map(error);
  const best = minIndex(errors);
  const isClear = best > 0 && best < CLAMP_TRIALS - 1 && mean(errors)! > 1.2 * errors[best]! + 1e-9;
  if (!isClear) return null;
  const length = findPeak((held) => -error(held), trials[best - 1]!, trials[best + 1]!, 14);
  return { length, fittedTo: 'stresses', rmsError: error(length) };
}

/** Sets a static run beside each method and, for a mounted pack, the installed model. The gauges come back in the order given. */
export function compareWithModel(
  pack: LeafPack,
  measured: StaticMeasurement,
  mounting?: Mounting,
  units: UnitSystem = 'si',
): { comparison: ModelComparison; gauges: GaugePrediction[] } {
  const { value: installed, refusal } = attempt(
    () => mounting && predictBy(installedModel(pack, mounting, new DisplayUnits(units)), measured, false),
  );
  const straight = [pack.method, ...packMethods.filter((method) => method !== pack.method)];
  const order: ModelMethod[] = [...(installed ? [`installed-${mounting!}` as const] : []), ...straight];
  const predictions = [...(installed ? [installed] : []), ...straight.map((method) => predict(pack, measured, method))];
  const own = predictions[0]!.stressesPerLoad;
  const faint = margins.faintStress * (max(own, (value) => Math.abs(value ?? 0)) ?? 0);
  // The SAE method gives one stress for a whole leaf, which would excuse a gauge anywhere.
  const suspected = suspicions(
    measured,
    predictions.filter((_, index) => index === 0 || order[index] !== 'sae'),
  );
  const gauges = own.map((predicted, index) => ({
    predictedStressPerLoad: predicted,
    deviation: predicted && Math.abs(predicted) > faint ? measured.gauges[index]!.stressPerLoad / predicted - 1 : null,
    suspicion: suspected[index] ?? null,
  }));
  const trusted = own.flatMap((predicted, index) => (predicted === null || suspected[index] ? [] : [index]));
  const methods = predictions.map((prediction, index) => ({
    method: order[index]!,
    rmsError: rmsError(measured, prediction, trusted),
    rate: prediction.rate,
    rateDeviation: measured.rate === null ? null : measured.rate / prediction.rate - 1,
  }));
  const compared = own.flatMap((predicted, index) => (predicted === null ? [] : [index]));
  const rmsErrorOfAll = rmsError(measured, predictions[0]!, compared);
  const atClamp: AtClamp = installed
    ? installedAtClamp(pack, measured, installed)
    : (held, asked) => predict(pack, asked, pack.method, held);
  const comparison = { ...methods[0]!, methods, rmsErrorOfAll, clampFit: fitClamp(pack, measured, trusted, atClamp) };
  if (refusal) return { comparison: { ...comparison, rmsError: null, rmsErrorOfAll: null, refusal }, gauges };
  const { friction, rateLoads } = measured;
  if (!mounting || typeof friction !== 'number' || pack.leaves.length === 1) return { comparison, gauges };
  const frictionCoefficient = attempt(() => fitFriction(pack, mounting, rateLoads, friction)).value ?? null;
  return { comparison: { ...comparison, frictionCoefficient }, gauges };
}
