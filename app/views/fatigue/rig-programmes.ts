import { cumsum, range } from 'd3-array';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { DRIVE_CAUTION } from '#app/fatigue/rig-test/peak-valley.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import type { RigDrive } from '#app/fatigue/rig-test/rig-drive.ts';
import type { RigProgramme } from '#app/fatigue/rig-test/rig-programme.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column, Figure, Table } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { estimateWarnings } from './describe-settings.ts';
import { gaugeAxis } from './duty-cycle.ts';
import { lifeStyle } from './life-tables.ts';

const count = { kind: 'cycles', plain: true, digits: 15 } as const;
const share = { kind: 'percent', digits: 3 } as const;

/** The time on the rig, against the longer way of doing the same. A rig that is no faster saves nothing, and says so. */
function timeFigures(rigTime: number, otherwise: { label: string; hint: string; value: number | null }): Figure[] {
  const style = { kind: Math.max(otherwise.value ?? 0, rigTime) < 3600 ? 'time' : 'hours', digits: 3 } as const;
  const onRig = { label: 'On the rig', ...style, value: rigTime };
  if (otherwise.value === null) return [onRig];
  const saved = otherwise.value > rigTime ? otherwise.value - rigTime : 'None';
  return [{ ...otherwise, ...style }, onRig, { label: 'Rig time saved', ...style, value: saved }];
}

export function programmeFigures(programme: RigProgramme): Figure[] {
  const { gauge, distance, passes, testCycles, testDamage, damage } = programme;
  return [
    { label: 'Stands for', kind: 'distance', ...lifeStyle, value: distance },
    { label: 'Passes', ...count, value: passes },
    { label: 'Cycles in all', ...count, value: testCycles },
    { label: `Damage kept at ${gauge}`, ...share, value: testDamage / damage },
    ...timeFigures(programme.rigTime, {
      label: 'At road speed',
      hint: 'To drive it, or to replay it on a rig in real time',
      value: programme.roadTime,
    }),
  ];
}

/** The rows are the places of the blocks. */
export function blockTable(programme: RigProgramme): Table<number> {
  const { gauge, blockPreloads: preloads, blockStrokes: strokes, rate } = programme;
  const onRig: Column<number>[] =
    preloads && strokes && rate
      ? [
          { title: 'Preload', kind: 'force', value: (block) => preloads[block] },
          { title: 'Stroke ±', kind: 'length', digits: 3, value: (block) => strokes[block] },
          { title: 'Minimum load', kind: 'force', value: (block) => preloads[block]! - rate * strokes[block]! },
          { title: 'Maximum load', kind: 'force', value: (block) => preloads[block]! + rate * strokes[block]! },
        ]
      : [];
  return {
    title: 'Blocks of one pass',
    rows: range(programme.blockCycles.length),
    columns: [
      { title: 'Block', ...count, value: (block) => block + 1 },
      { title: 'Cycles in a pass', ...count, value: (block) => programme.blockCycles[block] },
      { title: 'Passes', ...count, value: () => programme.passes },
      ...onRig,
      { title: `Mean at ${gauge}`, kind: 'stress', value: (block) => programme.blockMeans[block] },
      { title: `Amplitude at ${gauge}`, kind: 'stress', value: (block) => programme.blockAmplitudes[block] },
    ],
  };
}

export function programmePlot({ gauge, blockCycles, blockMeans, blockAmplitudes }: RigProgramme): Plot {
  const x = Array.from(cumsum(blockCycles)).flatMap((end, block) => [end - blockCycles[block]!, end]);
  const level = (side: number): number[] =>
    blockMeans.flatMap((mean, block) => Array<number>(2).fill(mean + side * blockAmplitudes[block]!));
  return {
    title: 'One pass of the block programme',
    x: { title: 'Cycles', min: 0 },
    y: { title: `Stress at ${gauge}`, kind: 'stress' },
    series: [
      { name: 'Peak and valley', x, y: level(1), colour: 0 },
      { name: 'Valley', x, y: level(-1), colour: 0, unlisted: true },
      { name: 'Mean', x, y: level(0), style: 'dashed', colour: 'muted' },
    ],
  };
}

interface KeptDamage {
  name: string;
  kept: number | null;
}

/** Of each gauge: its damage on the rig, over that on the road. */
function keptDamage(plan: RigProgramme | RigDrive): KeptDamage[] {
  return plan.gauges.map((gauge) => ({
    name: gauge.name,
    kept: 'severity' in gauge ? gauge.severity : gauge.damageRetained,
  }));
}

function keptTable(title: string, subject: string, rows: KeptDamage[]): Table<KeptDamage> {
  return {
    title,
    rows,
    columns: [
      { title: subject, value: ({ name }) => name },
      { title: 'Damage kept', ...share, value: ({ kept }) => kept },
    ],
  };
}

export function keptDamageTable(plan: RigProgramme | RigDrive): Table<KeptDamage> {
  return keptTable('Damage kept at each gauge', 'Gauge', keptDamage(plan));
}

export function keptDamagePlot(plan: RigProgramme | RigDrive): Plot {
  const gauges = keptDamage(plan);
  return {
    title: 'Damage kept at each gauge',
    x: gaugeAxis(gauges),
    y: {
      title: 'Rig over road damage',
      kind: 'percent',
      min: 0,
      max: Math.max(1.1, ...gauges.map(({ kept }) => 1.05 * (kept ?? 0))),
    },
    series: [{ name: 'Damage kept', x: range(gauges.length), y: gauges.map(({ kept }) => kept ?? NaN), style: 'bars' }],
    guides: [{ axis: 'y', value: 1, label: 'Road' }],
  };
}

export function driveFigures(drive: RigDrive): Figure[] {
  return [
    { label: 'Gate', kind: 'percent', plain: true, value: drive.gate, hint: "Of each channel's range" },
    { label: 'Samples kept', ...count, value: drive.keptSamples },
    { label: 'Share of the run', ...share, value: drive.keptSamples / drive.samples },
    ...timeFigures(drive.rigTime, {
      label: 'With every peak',
      hint: 'On the same rig, without a gate',
      value: drive.ungatedTime,
    }),
  ];
}

export function driveChannelTable({ channels, damageRetained }: RigDrive): Table<KeptDamage> {
  return keptTable(
    'Channels of the drive',
    'Channel',
    channels.map((name, index) => ({ name, kept: damageRetained[index]! })),
  );
}

export function describeProgramme({ gauge, frequency }: RigProgramme, units: DisplayUnits): string {
  return `Equal damage at gauge ${gauge}, at ${units.formatInput(frequency, 'frequency')}. Each block repeats a measured cycle. The spring is taken as linear.`;
}

export function describeDrive({ run, frequency }: RigDrive, units: DisplayUnits): string {
  return `One pass of "${run}" at ${units.formatInput(frequency, 'frequency')}, with half a cycle from each kept sample to the next. ${DRIVE_CAUTION}`;
}

/** What stands in the way of the estimate, the programmes and the strain lives, or must be known about them. */
export function planWarnings({ settings, programme, drive, strainLife }: FatigueAssessment): string[] {
  const ofRigs = [programme, drive].flatMap((plan) => (!plan ? [] : isProblem(plan) ? plan.problem : plan.warnings));
  return [...estimateWarnings(settings), ...ofRigs, ...(strainLife?.warnings ?? [])];
}
