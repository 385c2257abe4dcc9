import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import { takesLayoutBaselines } from '#app/campaign/layout-baselines.ts';
import { type Run, type RunBaseline, zeroStateNames } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { RunAnalysis } from './result.ts';

/** Each gauge's stress in the state in which it reads zero. It throws a UserError for a gauge that has none. */
export type BaselineOf = (gauge: Gauge) => number;

/** The run that this one takes its baselines from, if any. Refuses a chain that is broken or runs in a circle. */
export function baselineRunOf(runs: readonly Run[], run: Run): Run | undefined {
  const chain = [run];
  for (let name = run.baseline.run; name !== undefined; name = chain.at(-1)!.baseline.run) {
    const source = runs.find((candidate) => candidate.name === name);
    if (!source) throw new UserError(`The baseline comes from run "${name}", which the test lacks. Choose another`);
    if (chain.includes(source)) {
      throw new UserError(`The baseline comes from run "${name}", which depends on itself. Choose another`);
    }
    chain.push(source);
  }
  return chain[1];
}

function baselineFromRun(source: RunAnalysis, load: number | undefined, units: DisplayUnits): BaselineOf {
  const lacking = ({ name }: Gauge): never => {
    const at = source.kind === 'static' ? ` at ${units.formatInput(load, 'force')}` : '';
    throw new UserError(
      `Gauge ${name} has no baseline: run "${source.name}" gives it no stress${at}. Type the baselines`,
    );
  };
  switch (source.kind) {
    case 'dynamic':
    case 'rest':
      return (gauge) => source.gauges.find(({ name }) => name === gauge.name)?.meanStress ?? lacking(gauge);
    case 'static':
      if (load === undefined)
        throw new UserError(`The baseline comes from static run "${source.name}". Say at what load`);
      return (gauge) => {
        const measured = source.gauges.find(({ name }) => name === gauge.name);
        return (measured && stressAtLoad(measured, load)) ?? lacking(gauge);
      };
    case 'ring-down':
    case 'sine':
      throw new UserError(`Run "${source.name}" has no stresses to give as a baseline`);
  }
}

export function baselinesOf(test: Test, run: Run, source: RunAnalysis | undefined, units: DisplayUnits): BaselineOf {
  const { from, stresses = [], load } = run.baseline;
  if (source) return baselineFromRun(source, load, units);
  if (from === 'typed') return ({ name }) => stresses.find(({ gauge }) => gauge === name)?.stress ?? 0;
  const isAdded = takesLayoutBaselines(test, run);
  return (gauge) => (isAdded ? gauge.baseline : 0);
}

export function describeBaseline(
  { state, from, run, load }: RunBaseline,
  hasBaseline: boolean,
  units: DisplayUnits,
): string {
  const sources = {
    gauges: 'baselines from the gauge layout',
    typed: 'baselines typed for this run',
    run: `baselines from run "${run}"${load === undefined ? '' : ` at ${units.formatInput(load, 'force')}`}`,
    none: 'no baseline',
  };
  const zero = state ? `Zero: ${zeroStateNames[state].toLowerCase()}` : 'Zero state not stated';
  return `${zero}; ${sources[hasBaseline ? from : 'none']}`;
}
