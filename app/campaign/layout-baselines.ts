import { readsGauges, type RunSettings, type ZeroState } from './run.ts';

interface Zeroing {
  baselineState?: ZeroState | undefined;
  runs: readonly Pick<RunSettings, 'kind' | 'baseline'>[];
}

/** The state of the spring in which the gauges have the baselines of the layout. */
export function layoutStateOf({ baselineState, runs }: Zeroing): ZeroState {
  const loaded = runs.filter(
    ({ kind, baseline }) => readsGauges(kind) && baseline.from === 'gauges' && (baseline.state ?? 'free') !== 'free',
  );
  return baselineState ?? (loaded.find(({ kind }) => kind === 'dynamic') ?? loaded[0])?.baseline.state ?? 'installed';
}

/**
 * A baseline belongs to one zero state, and is never added to a run that was zeroed in another. A road or rig run that
 * states none is taken to be in that state. A static or resting run is not, as it often measures the baseline itself.
 */
export function takesLayoutBaselines(test: Zeroing, { kind, baseline }: Zeroing['runs'][number]): boolean {
  if (baseline.from !== 'gauges') return false;
  return baseline.state === undefined ? kind === 'dynamic' : baseline.state === layoutStateOf(test);
}
