import type { TestAnalysis } from '#app/analysis/result.ts';
import type { HealthState } from '#app/gauges/health.ts';

export interface RunHealth {
  run: string;
  /** One or two words. */
  verdict: string;
  /** A whole sentence, or nothing. */
  detail: string;
  tone: 'good' | 'warning' | 'danger';
}

const stateNames: Record<HealthState, string> = {
  good: 'Good',
  open: 'Open',
  dead: 'Dead',
  saturated: 'Saturated',
  pausing: 'Pausing',
  spiking: 'Spiking',
  implausible: 'Implausible',
  loose: 'Loose',
  drifting: 'Drifting',
};

const causeNames = {
  health: 'Left out',
  overruled: 'Left out',
  'not-recorded': 'Not recorded',
  fault: 'Check settings',
};

/** How one gauge fared in each run that measures gauges. */
export function healthByRun({ runs }: TestAnalysis, gauge: string): RunHealth[] {
  return runs.flatMap((run): RunHealth[] => {
    const used = run.gauges.find(({ name }) => name === gauge)?.health;
    if (used?.state === 'good') return [{ run: run.name, verdict: stateNames.good, detail: '', tone: 'good' }];
    if (used) {
      return [
        { run: run.name, verdict: stateNames[used.state], detail: `Used, though it ${used.reason}.`, tone: 'warning' },
      ];
    }
    const leftOut = run.leftOut.find(({ name }) => name === gauge);
    if (!leftOut) return [];
    const { cause, health, reason } = leftOut;
    const verdict = cause === 'health' && health ? stateNames[health.state] : causeNames[cause];
    return [
      { run: run.name, verdict, detail: reason, tone: cause === 'health' || cause === 'fault' ? 'danger' : 'warning' },
    ];
  });
}

/** The run in which the gauge fared worst. */
export function worstHealth(runs: readonly RunHealth[]): RunHealth | undefined {
  return runs.find(({ tone }) => tone === 'danger') ?? runs.find(({ tone }) => tone === 'warning') ?? runs[0];
}
