import type { DynamicRun, StaticRun } from '#app/analysis/result.ts';
import { listed } from '#app/text/words.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { NO_TELLING, type Concern } from './concern.ts';
import { inRun, type Evidence } from './evidence.ts';

/** Rates over different ranges of load that differ by less than this share are the same rate. */
const SAME_RATE = 0.02;

export function rateConcerns({ name, leafAlone, loadDeflection }: StaticRun): Concern[] {
  const { rate, middleRate } = loadDeflection ?? {};
  if (leafAlone || !rate || !middleRate || Math.abs(middleRate / rate - 1) < SAME_RATE) return [];
  return [
    {
      code: 'rate-range',
      run: name,
      gauge: null,
      seen: `${inRun({ name })}, the rate over the middle half of the load is ${formatNumber(100 * (middleRate / rate), 3)} % of the rate over all of it.`,
      remedy:
        'Check the ends of the curve for slack or a stop, and set the time window to the range that the limit is for.',
      settings: 'processing',
      could: { minRate: middleRate, maxRate: middleRate },
      isMinor: true,
    },
  ];
}

export function suspectConcerns(run: StaticRun): Concern[] {
  const suspects = run.gauges.filter(({ suspicion }) => suspicion).map(({ name }) => name);
  if (suspects.length === 0 || !run.model) return [];
  return [
    {
      code: 'suspect-gauges',
      run: run.name,
      gauge: null,
      seen: `${inRun(run)}, gauge ${listed(suspects)} differs too much from the model to count in its error.`,
      remedy: 'Find the mistake in the gauge or the model.',
      settings: 'gauges',
      could: { maxModelError: run.model.rmsErrorOfAll },
      isMinor: true,
    },
  ];
}

/** The other static runs cannot speak for one whose model has no solution. */
export function modelConcerns(run: StaticRun): Concern[] {
  const refusal = run.model?.refusal;
  if (!refusal) return [];
  const seen = `${inRun(run)}, the installed model has no result.`;
  return [
    {
      code: 'no-model',
      run: run.name,
      gauge: null,
      seen,
      remedy: refusal,
      could: { maxModelError: null },
      isMinor: true,
    },
  ];
}

/** A spring that cracked is judged by its cycles. Without that limit, nothing else about it can be signed. */
export function crackConcerns({ test }: Evidence, run: DynamicRun): Concern[] {
  const { endurance } = run;
  const about = { run: run.name, gauge: null };
  if (test.limits.minCycles !== undefined) {
    if (!endurance || endurance.rate?.startingRate) return [];
    const seen = `${inRun(run)}, the rate is not known, so a crack would not have been seen.`;
    return [
      {
        ...about,
        code: 'crack-unwatched',
        seen,
        remedy: 'Give the run its load and displacement channels, or inspect the spring.',
        settings: 'run',
        could: { minCycles: null },
      },
    ];
  }
  if (!endurance?.failedAt) return [];
  const seen = `${inRun(run)}, the spring failed: its rate fell by ${formatPlain(100 * endurance.rateDrop)} % at cycle ${formatPlain(endurance.failedAt)}.`;
  return [
    {
      ...about,
      code: 'cracked',
      seen,
      remedy: 'Set the minimum cycles that it had to reach.',
      settings: 'limits',
      could: NO_TELLING,
    },
  ];
}
