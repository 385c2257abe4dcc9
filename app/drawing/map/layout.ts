import { max, sort, sum } from 'd3-array';
import { isTapered } from '#app/springs/leaf/geometry-faults.ts';
import type { Leaf } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { gaugeLabel, type LabelStyle, leafBanks, type LeafBanks } from './labels.ts';
import { axisPosition, leafExtent, shownLeaves } from './values.ts';
import type { Interval, MapGauge, StressMapData } from './stress-map-data.ts';

export interface LeafRow {
  leaf: number;
  /** The tension face, which is straight. */
  top: number;
  /** Of the thickest section. */
  depth: number;
  banks: LeafBanks;
}

interface PositionAxis {
  left: number;
  right: number;
  /** The part of the axis in view, in metres. */
  window: Interval;
  /** Pixels to a metre of length. */
  lengthScale: number;
  pixelOf(x: number): number;
  positionOf(pixel: number): number;
}

/** Where things go, in pixels. */
export interface MapLayout extends PositionAxis {
  /** Pixels to a metre of thickness. */
  thicknessScale: number;
  /** Of the leaves that are shown. */
  rows: LeafRow[];
  leavesTop: number;
  /** Both are the axis line in a map without a plot. */
  plotTop: number;
  plotBottom: number;
}

/** The space between the colour bar and the key. */
interface Frame {
  width: number;
  top: number;
  bottom: number;
  window?: Interval;
  units: DisplayUnits;
}

export const EYE_RADIUS = 9;
export const AXIS_HEIGHT = 36;

const MARGINS = { left: 78, right: 14, ends: EYE_RADIUS + 13 };
const ROW_GAP = 8;
const LEAST_PLOT = 134;

/** Of the thickest leaf. A taper needs more to show. */
const DEPTH = { least: 14, comfortable: 19, even: 24, tapered: 40 };

const thickest = ({ thickness, tipThickness = 0 }: Leaf): number => Math.max(thickness, tipThickness);

function positionAxis(width: number, window: Interval): PositionAxis {
  const [left, right] = [MARGINS.left, width - MARGINS.right];
  const start = left + MARGINS.ends;
  const lengthScale = (right - MARGINS.ends - start) / (window.max - window.min);
  return {
    left,
    right,
    window,
    lengthScale,
    pixelOf: (x) => start + (x - window.min) * lengthScale,
    positionOf: (pixel) => window.min + (pixel - start) / lengthScale,
  };
}

/** The labels of the gauges in view, leaf by leaf. */
function banksOf(data: StressMapData, axis: PositionAxis, style: LabelStyle, units: DisplayUnits): LeafBanks[] {
  const pixelOf = ({ side, position }: MapGauge): number => axis.pixelOf(axisPosition(data, side, position));
  const inView = data.gauges.filter((gauge) => pixelOf(gauge) >= axis.left && pixelOf(gauge) <= axis.right);
  const labels = sort(inView, pixelOf).map((gauge) => gaugeLabel(gauge, data.layer, style, units));
  const room = axis.right - axis.left - 2 * (MARGINS.ends + EYE_RADIUS);
  return shownLeaves(data).map((leaf) => leafBanks(labels, leaf, room));
}

/** The first leaf has the eyes or the clamp above it. */
function roomAbove({ tension }: LeafBanks, index: number): number {
  return Math.max(tension.height, index === 0 ? 2 * EYE_RADIUS + 4 : 0);
}

function heightBesideLeaves(all: readonly LeafBanks[]): number {
  return sum(all, (banks, index) => roomAbove(banks, index) + banks.compression.height + ROW_GAP);
}

/** Rounds the exaggeration of thickness down to a figure that the key can state exactly. */
function thicknessScaleFor(depth: number, leaves: readonly Leaf[], lengthScale: number): number {
  const exaggeration = depth / max(leaves, thickest)! / lengthScale;
  const step = exaggeration >= 5 ? 0.5 : Math.min(0.1, 10 ** Math.floor(Math.log10(exaggeration)));
  return Math.floor(exaggeration / step) * step * lengthScale;
}

/**
 * The leaves get half the height, and more while the plot can spare it. When that is too little the labels take one
 * line, then they lose their values, and then the map grows past the height asked for. A leaf is never too thin to read.
 */
export function layOutMap(data: StressMapData, { width, top, bottom, units, window }: Frame): MapLayout {
  const numbers = shownLeaves(data);
  const leaves = numbers.map((leaf) => data.pack.leaves[leaf - 1]!);
  const axis = positionAxis(width, window ?? leafExtent(data));
  const available = bottom - top - AXIS_HEIGHT - ROW_GAP;
  const most = data.layer ? available - LEAST_PLOT - ROW_GAP : available;
  const fair = data.layer ? Math.min(available / 2, most) : available;

  const depthWithin = (height: number, banks: LeafBanks[]): number =>
    (height - heightBesideLeaves(banks)) / leaves.length;
  /** The same labels if they leave room enough, or if this style would take no less. */
  const fitted = (banks: LeafBanks[], height: number, depth: number, style: LabelStyle): LeafBanks[] => {
    if (depthWithin(height, banks) >= depth) return banks;
    const smaller = banksOf(data, axis, style, units);
    return heightBesideLeaves(smaller) < heightBesideLeaves(banks) ? smaller : banks;
  };
  const withValues = fitted(banksOf(data, axis, 'under', units), fair, DEPTH.comfortable, 'beside');
  const banks = fitted(withValues, most, DEPTH.least, 'name');
  const wanted = Math.max(DEPTH.least, depthWithin(fair, banks), Math.min(DEPTH.comfortable, depthWithin(most, banks)));
  const depth = Math.min(wanted, leaves.some(isTapered) ? DEPTH.tapered : DEPTH.even);
  const thicknessScale = thicknessScaleFor(depth, leaves, axis.lengthScale);

  const unused = Math.max(0, fair - heightBesideLeaves(banks) - thicknessScale * sum(leaves, thickest));
  const air = Math.min(data.layer ? 10 : 36, unused / (leaves.length + 1));
  const leavesTop = data.layer ? top : top + (unused - air * (leaves.length + 1)) / 2;
  // Lines fall on the middle of a pixel, which keeps them sharp.
  let y = leavesTop;
  const rows = leaves.map((leaf, index): LeafRow => {
    const row = { leaf: numbers[index]!, depth: thickest(leaf) * thicknessScale, banks: banks[index]! };
    const face = y + air + roomAbove(row.banks, index);
    y = face + row.depth + row.banks.compression.height + ROW_GAP;
    return { ...row, top: Math.floor(face) + 0.5 };
  });
  const plotTop = Math.floor(y + air + ROW_GAP) - 0.5;
  const plotBottom = data.layer ? Math.max(plotTop + LEAST_PLOT, bottom - AXIS_HEIGHT - 0.5) : plotTop;
  return { ...axis, thicknessScale, rows, leavesTop, plotTop, plotBottom };
}
