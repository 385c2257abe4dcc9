import { max, sort, sum } from 'd3-array';
import { isTapered } from '#app/springs/leaf/geometry-faults.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { axisPosition, figureOf, hasReading } from './map-values.ts';
import { textWidth } from './scene.ts';
import type { Interval, MapGauge, StressMapData } from './stress-map-data.ts';

export interface GaugeLabel {
  gauge: MapGauge;
  lines: string[];
  width: number;
}

/** The labels beside one face of a leaf. They take turns over several lanes when one cannot hold them. */
export interface LabelBank {
  labels: GaugeLabel[];
  lanes: number;
  laneHeight: number;
}

export interface LeafRow {
  leaf: number;
  /** The tension face, which is straight. */
  top: number;
  /** Of the thickest section, in pixels. */
  depth: number;
  banks: Record<MapGauge['face'], LabelBank>;
}

/** Where things go, in pixels. */
export interface MapLayout {
  left: number;
  right: number;
  /** The part of the axis in view, in metres. */
  window: Interval;
  pixelOf(x: number): number;
  positionOf(pixel: number): number;
  /** Pixels to a metre of thickness. */
  thicknessScale: number;
  rows: LeafRow[];
  leavesTop: number;
  /** Both are the axis line in a map without a plot. */
  plotTop: number;
  plotBottom: number;
}

export const LINE_HEIGHT = 12;
export const LABEL_GAP = 11;
export const EYE_RADIUS = 9;
export const AXIS_HEIGHT = 36;

const LEFT = 78;
const RIGHT = 14;
const END_ROOM = EYE_RADIUS + 13;
const LABEL_PADDING = 7;
const LONGEST_NAME = 12;
const ROW_GAP = 8;
const LEAST_DEPTH = 7;
const LEAST_PLOT = 150;

export function wholeAxis(data: Pick<StressMapData, 'pack'>): Interval {
  const { front, rear } = data.pack.leaves[0]!;
  const ends = [axisPosition(data, 'front', front), axisPosition(data, 'rear', rear)];
  return { min: Math.min(...ends), max: Math.max(...ends) };
}

function shortName(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

function bankOf(labels: GaugeLabel[], room: number): LabelBank {
  const lanes = Math.ceil(sum(labels, ({ width }) => width) / (0.95 * room));
  return { labels, lanes, laneHeight: LINE_HEIGHT * (max(labels, ({ lines }) => lines.length) ?? 0) + 2 };
}

function bankHeight({ lanes, laneHeight }: LabelBank): number {
  return lanes === 0 ? 0 : LABEL_GAP + lanes * laneHeight - 4;
}

function thickest(leaf: LeafPack['leaves'][number]): number {
  return Math.max(leaf.thickness, leaf.tipThickness ?? 0);
}

interface Frame {
  width: number;
  /** The legend ends here. */
  top: number;
  bottom: number;
  window?: Interval;
  units: DisplayUnits;
}

/** Labels lose their values, then the leaves thin, and only then does the map grow past the height asked for. */
export function layOutMap(
  data: StressMapData,
  { width, top, bottom, units, window = wholeAxis(data) }: Frame,
): MapLayout {
  const { pack, layer } = data;
  const [left, right] = [LEFT, width - RIGHT];
  const lengthScale = (right - left - 2 * END_ROOM) / (window.max - window.min);
  const pixelOf = (x: number): number => left + END_ROOM + (x - window.min) * lengthScale;
  const pixelOfGauge = (gauge: MapGauge): number => pixelOf(axisPosition(data, gauge.side, gauge.position));
  const inView = sort(data.gauges, pixelOfGauge).filter(
    (gauge) => pixelOfGauge(gauge) >= left && pixelOfGauge(gauge) <= right,
  );

  const banksOf = (withValues: boolean): LeafRow['banks'][] => {
    const labelOf = (gauge: MapGauge): GaugeLabel => {
      const lines = [shortName(gauge.name)];
      if (layer && withValues) lines.push(hasReading(gauge) ? figureOf(gauge.value, layer, units) : '–');
      return { gauge, lines, width: Math.max(...lines.map((content) => textWidth(content))) + LABEL_PADDING };
    };
    const bank = (leaf: number, face: MapGauge['face']): LabelBank =>
      bankOf(inView.filter((gauge) => gauge.leaf === leaf && gauge.face === face).map(labelOf), right - left);
    return pack.leaves.map((_, index) => ({
      tension: bank(index + 1, 'tension'),
      compression: bank(index + 1, 'compression'),
    }));
  };
  const roomAbove = (banks: LeafRow['banks'], index: number): number =>
    Math.max(bankHeight(banks.tension), index === 0 ? 2 * EYE_RADIUS + 4 : 0);
  const besideLeaves = (all: LeafRow['banks'][]): number =>
    sum(all, (banks, index) => roomAbove(banks, index) + bankHeight(banks.compression) + ROW_GAP);

  const count = pack.leaves.length;
  const available = bottom - AXIS_HEIGHT - top;
  const mostForLeaves = layer ? available - LEAST_PLOT - 2 * ROW_GAP : available - ROW_GAP;
  const detailed = banksOf(true);
  const banks = besideLeaves(detailed) + count * 1.5 * LEAST_DEPTH <= mostForLeaves ? detailed : banksOf(false);
  const spare = (layer ? Math.min(0.5 * available, mostForLeaves) : mostForLeaves) - besideLeaves(banks);
  const deepest = pack.leaves.some(isTapered) ? 40 : 24;
  const depth = Math.min(
    deepest,
    Math.max(LEAST_DEPTH, spare / count, Math.min(12, (mostForLeaves - besideLeaves(banks)) / count)),
  );
  const thicknessScale = roundedScale(depth / max(pack.leaves, thickest)!, lengthScale);
  const unused = Math.max(0, spare - thicknessScale * sum(pack.leaves, thickest));
  const air = Math.min(layer ? 10 : 36, unused / (count + 1));

  let y = top + (layer ? 0 : (unused - air * (count + 1)) / 2);
  const leavesTop = y;
  const rows = pack.leaves.map((leaf, index): LeafRow => {
    const row = { leaf: index + 1, depth: thickest(leaf) * thicknessScale, banks: banks[index]! };
    const rowTop = Math.round(y + air + roomAbove(row.banks, index)) + 0.5;
    y = rowTop + row.depth + bankHeight(row.banks.compression) + ROW_GAP - 0.5;
    return { ...row, top: rowTop };
  });
  const plotTop = Math.round(y + air + ROW_GAP) + 0.5;
  return {
    left,
    right,
    window,
    pixelOf,
    positionOf: (pixel) => window.min + (pixel - left - END_ROOM) / lengthScale,
    thicknessScale,
    rows,
    leavesTop,
    plotTop,
    plotBottom: layer ? Math.max(plotTop + LEAST_PLOT - 2 * ROW_GAP, bottom - AXIS_HEIGHT - 0.5) : plotTop,
  };
}

/** Rounds the exaggeration of thickness down to a figure that the legend can state exactly. */
function roundedScale(wanted: number, lengthScale: number): number {
  const exaggeration = wanted / lengthScale;
  const step = exaggeration >= 1 ? 0.5 : 10 ** Math.floor(Math.log10(exaggeration));
  return Math.floor(exaggeration / step) * step * lengthScale;
}
