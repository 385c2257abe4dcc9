import type { Gauge } from '#app/gauges/gauge.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';

export const gaugeColumns: EditColumn<Gauge>[] = [
  { key: 'name', title: 'Name', width: 70 },
  { key: 'leaf', title: 'Leaf', kind: 'number', optional: true, width: 44, hint: '1 is the main leaf' },
  {
    key: 'side',
    title: 'Side',
    optional: true,
    width: 72,
    options: [
      { value: 'front', label: 'Front' },
      { value: 'rear', label: 'Rear' },
    ],
  },
  { key: 'position', title: 'Position', kind: 'length', optional: true, hint: 'From the centre bolt' },
  {
    key: 'face',
    title: 'Face',
    width: 116,
    options: [
      { value: 'tension', label: 'Tension' },
      { value: 'compression', label: 'Compression' },
    ],
  },
  { key: 'channel', title: 'Channel', optional: true, placeholder: 'as name', width: 76 },
  { key: 'unit', title: 'Unit', optional: true, placeholder: 'as file', width: 60 },
  { key: 'baseline', title: 'Baseline', kind: 'stress', hint: 'The stress at the gauge when its channel reads zero' },
  {
    key: 'direction',
    title: 'Direction',
    kind: 'angle',
    optional: true,
    placeholder: 'along',
    hint: 'From the length of the leaf',
  },
  {
    key: 'holeAngle',
    title: 'Hole angle',
    kind: 'angle',
    optional: true,
    hint: 'For a centre-hole gauge: its place round the hole, from the front',
  },
  {
    key: 'rosette',
    title: 'Rosette',
    optional: true,
    width: 64,
    hint: 'Give three gauges at one place the same rosette name',
  },
];
