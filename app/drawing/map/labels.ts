import { max, sum } from 'd3-array';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { figureOf, hasReading } from './values.ts';
import { textWidth } from '#app/drawing/scene/scene.ts';
import type { MapGauge, MapLayer } from './stress-map-data.ts';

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
  /** From the face to the far edge of the last lane. */
  height: number;
}

export type LeafBanks = Record<MapGauge['face'], LabelBank>;

export const LINE_HEIGHT = 12;
export const LABEL_GAP = 11;

const PADDING = 7;
const LONGEST_NAME = 12;

function shortName(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

/** The value goes under the name, or beside it, or is left out. */
export type LabelStyle = 'under' | 'beside' | 'name';

export function gaugeLabel(
  gauge: MapGauge,
  layer: MapLayer | undefined,
  style: LabelStyle,
  units: DisplayUnits,
): GaugeLabel {
  const words = [shortName(gauge.name)];
  if (layer && style !== 'name') words.push(hasReading(gauge) ? figureOf(gauge.value, layer, units) : '–');
  const lines = style === 'beside' ? [words.join(': ')] : words;
  return { gauge, lines, width: Math.max(...lines.map((content) => textWidth(content))) + PADDING };
}

function bankOf(labels: GaugeLabel[], room: number): LabelBank {
  const lanes = Math.ceil(sum(labels, ({ width }) => width) / room);
  const laneHeight = LINE_HEIGHT * (max(labels, ({ lines }) => lines.length) ?? 0) + 2;
  return { labels, lanes, laneHeight, height: lanes === 0 ? 0 : LABEL_GAP + lanes * laneHeight - 4 };
}

/** `room` is the width of a lane. */
export function leafBanks(labels: readonly GaugeLabel[], leaf: number, room: number): LeafBanks {
  const on = (face: MapGauge['face']): LabelBank =>
    bankOf(
      labels.filter(({ gauge }) => gauge.leaf === leaf && gauge.face === face),
      room,
    );
  return { tension: on('tension'), compression: on('compression') };
}
