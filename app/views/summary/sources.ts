import { groups } from 'd3-array';
import type { RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import type { ChannelUse } from '#app/campaign/channels/open-channel.ts';
import type { Table } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { describeFatigueSettings } from '#app/views/fatigue/describe-settings.ts';

const sourceKinds = { file: 'File: ', instrument: 'Instrument: ', typed: '', generated: '' };

const methods: Record<RunAnalysis['kind'], string> = {
  static:
    'Static: stress per load is the least-squares slope over all readings. Non-linearity and hysteresis are shares of the full output.',
  dynamic:
    'Road and rig: rainflow counting by ASTM E1049 on exact values. A gauge on the compression face is mirrored in sign before damage is summed. The spectrum is by Welch’s method.',
  rest: 'At rest: the stress is the mean of the readings.',
  'ring-down': 'Ring-down: a decaying sine is fitted to the response after the impact.',
  sine: 'Sine: complex stiffness is the ratio of the fitted force and displacement sines.',
};

/** One row for each set of runs and channels that were calibrated alike. */
function calibrationRows(
  runs: readonly RunAnalysis[],
): { runs: string; channels: string; unit: string; calibration: string }[] {
  const ofEachRun = runs.flatMap((run) => {
    const uses: (ChannelUse & { name: string })[] = [
      ...run.gauges,
      ...run.transducers.map((transducer) => ({ ...transducer, name: sentence(transducer.role) })),
    ];
    return groups(uses, ({ unit, calibration }) => JSON.stringify([unit, calibration])).map(([, alike]) => ({
      run: run.name,
      channels: alike.map(({ name, channel }) => (name === channel ? name : `${name} (${channel})`)).join(', '),
      unit: alike[0]!.unit,
      calibration: alike[0]!.calibration,
    }));
  });
  return groups(ofEachRun, ({ run, ...rest }) => JSON.stringify(rest)).map(([, alike]) => ({
    ...alike[0]!,
    runs: alike.map(({ run }) => run).join('; '),
  }));
}

/** Where a test's figures came from. */
export function sourceTables({ runs }: Pick<TestAnalysis, 'runs'>): Table[] {
  const run = { title: 'Run', value: ({ name }: RunAnalysis) => name };
  const sources: Table<RunAnalysis> = {
    title: 'Sources',
    rows: runs,
    columns: [
      run,
      {
        title: 'Source',
        value: ({ source }) => `${sourceKinds[source.kind]}${source.name}${source.format ? ` (${source.format})` : ''}`,
      },
      { title: 'SHA-256', value: ({ source }) => source.sha256 ?? 'No file' },
    ],
  };
  const calibrations: Table<ReturnType<typeof calibrationRows>[number]> = {
    title: 'Calibration',
    rows: calibrationRows(runs),
    columns: [
      { title: 'Runs', value: (row) => row.runs },
      { title: 'Gauges (channels)', value: ({ channels }) => channels },
      { title: 'Unit', value: ({ unit }) => unit },
      { title: 'Calibration', value: ({ calibration }) => calibration },
    ],
  };
  const processing: Table<RunAnalysis> = {
    title: 'Baselines and processing',
    rows: runs,
    columns: [
      run,
      { title: 'Zero and baseline', value: ({ baseline }) => baseline },
      { title: 'Processing', value: ({ processing }) => processing.join('; ') || 'None' },
    ],
  };
  return [sources, calibrations, processing];
}

/** How they were worked out. */
export function methodStatements({ runs, peak, fatigue }: TestAnalysis, units: DisplayUnits): string[] {
  return [
    ...(peak
      ? ['Stress is strain × modulus, signed as the gauge reads it. Total stress is dynamic stress plus the baseline.']
      : []),
    ...new Set(runs.map(({ kind }) => methods[kind])),
    ...(fatigue ? describeFatigueSettings(fatigue.settings, units).map(({ label, text }) => `${label}: ${text}`) : []),
  ];
}
