import { greatest, sum } from 'd3-array';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { blanksOf } from './blanks.ts';
import { holeStress } from './local-stress.ts';
import type { LeafPack } from './schema.ts';
import { packModel, solvePack, type LeafContact, type LeafCurve, type PackModel } from './solve-pack.ts';
import { packMethods, type PackMethod, type Side } from './terms.ts';

export interface LeafPeak {
  leaf: number;
  side: Side;
  /** From the centre bolt. */
  position: number;
  /** On the tension face, with its sign. */
  stress: number;
}

export interface PackResult {
  method: PackMethod;
  load: number;
  rate: number;
  deflection: number;
  halves: { side: Side; load: number; rate: number; deflection: number }[];
  /** The greatest magnitude in any leaf. */
  peakStress: number;
  leafPeaks: LeafPeak[];
  /** Each leaf's peak in the bolted pack without load, which only nip makes other than zero. */
  assemblyPeaks: LeafPeak[];
  /** Null without a hole, and when a clamp keeps the bending away from it. */
  holeStress: number | null;
  mass: number;
  contacts: LeafContact[];
  curves: LeafCurve[];
  assemblyCurves: LeafCurve[];
}

export interface LoadPoint {
  load: number;
  deflection: number;
}

/** One pack by all four methods. */
export type PackComparison = Record<PackMethod, PackResult & { loadCurve: LoadPoint[] }>;

const CURVE_REACH = 1.5;
const CURVE_POINTS = 31;

/** With the main leaf flat. */
export function spanOf(pack: LeafPack): number {
  return pack.leaves[0]!.front + pack.leaves[0]!.rear;
}

/** Of the finished leaves, as on the drawing. */
export function packMass(pack: LeafPack): number {
  return sum(blanksOf(pack), ({ mass }) => mass);
}

/** The design load or, for a pack that states none, a round load that deflects it by about a tenth of its span. */
export function designLoadOf(pack: LeafPack): number {
  return pack.designLoad ?? Number(((solvePack(pack, 0, 'tip-contact').rate * spanOf(pack)) / 10).toPrecision(2));
}

function leafPeaksOf(pack: LeafPack, curves: readonly LeafCurve[]): LeafPeak[] {
  return pack.leaves.map((_, index) => {
    const halves = curves.filter(({ leaf }) => leaf === index + 1);
    const { leaf, side, peak } = greatest(halves, (half) => Math.abs(half.peak.stress))!;
    return { leaf, side, ...peak };
  });
}

function resultOf(pack: LeafPack, load: number, method: PackMethod, model: PackModel): PackResult {
  const assemblyCurves = model(0).curves();
  const solution = model(load);
  const { rate, deflection, halves, contacts } = solution;
  const curves = solution.curves();
  const leafPeaks = leafPeaksOf(pack, curves);
  const atBolt = Math.max(...curves.map(({ points }) => Math.abs(points[0]!.stress)));
  return {
    method,
    load,
    rate,
    deflection,
    halves,
    peakStress: Math.max(...leafPeaks.map(({ stress }) => Math.abs(stress))),
    leafPeaks,
    assemblyPeaks: leafPeaksOf(pack, assemblyCurves),
    holeStress: pack.holeDiameter === undefined || pack.clampLength > 0 ? null : holeStress(atBolt, pack.holeFactor),
    mass: packMass(pack),
    contacts,
    curves,
    assemblyCurves,
  };
}

export function analysePack(pack: LeafPack, load: number, method = pack.method): PackResult {
  return resultOf(pack, load, method, packModel(pack, method));
}

/** Each method's result at the load, and its load-deflection curve to half as much again. */
export function compareMethods(pack: LeafPack, load: number): PackComparison {
  const entries = packMethods.map((method) => {
    const model = packModel(pack, method);
    const result = resultOf(pack, load, method, model);
    const loadCurve = evenlySpaced(0, CURVE_REACH * load, CURVE_POINTS).map((step) => ({
      load: step,
      deflection: model(step).deflection,
    }));
    return [method, { ...result, loadCurve }];
  });
  return Object.fromEntries(entries) as PackComparison;
}
