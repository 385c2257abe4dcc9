import type { TestAnalysis } from '#app/analysis/result.ts';
import { type OwnFault, worstOwnFault } from '#app/gauges/health/fault.ts';
import { describeFault, describeLeftOut } from '#app/views/verdict/faults.ts';

export interface RunHealth {
  run: string;
  /** One or two words. */
  verdict: string;
  /** A whole sentence, or nothing. */
  detail: string;
  tone: 'good' | 'warning' | 'danger';
}

const faultNames: Record<OwnFault['kind'], string> = {
  open: 'Open',
  dead: 'Dead',
  saturated: 'Saturated',
  spiking: 'Spiking',
  implausible: 'Implausible',
};

const causeNames = { overruled: 'Left out', 'not-recorded': 'Not recorded', settings: 'Check settings' };

/** How one gauge fared in each run that measures gauges. */
export function healthByRun({ runs }: TestAnalysis, gauge: string): RunHealth[] {
  return runs.flatMap(({ name: run, gauges, leftOut }): RunHealth[] => {
    const used = gauges.find(({ name }) => name === gauge);
    const fault = used && worstOwnFault(used.health.faults);
    if (fault)
      return [
        { run, verdict: faultNames[fault.kind], detail: `Used, though it ${describeFault(fault)}.`, tone: 'warning' },
      ];
    if (used) return [{ run, verdict: 'Good', detail: '', tone: 'good' }];
    const absent = leftOut.find(({ name }) => name === gauge);
    if (!absent) return [];
    const verdict = absent.cause === 'health' ? faultNames[absent.fault.kind] : causeNames[absent.cause];
    const tone = absent.cause === 'health' || absent.cause === 'settings' ? 'danger' : 'warning';
    return [{ run, verdict, detail: describeLeftOut(absent), tone }];
  });
}

/** The run in which the gauge fared worst. */
export function worstHealth(runs: readonly RunHealth[]): RunHealth | undefined {
  return runs.find(({ tone }) => tone === 'danger') ?? runs.find(({ tone }) => tone === 'warning') ?? runs[0];
}
