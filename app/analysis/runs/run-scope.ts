import { group } from 'd3-array';
import type { BaselineOf } from '#app/analysis/baselines.ts';
import type { ModelCurves } from '#app/analysis/model/model-curves.ts';
import { testedMounting, testedPack } from '#app/analysis/model/tested-pack.ts';
import type { LeftOutGauge, MeasuredGauge, RosetteResult, UnreadChannel } from '#app/analysis/result.ts';
import type { ChannelReading } from '#app/analysis/steps/measure-channel.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { type ChannelPlan, gaugePlan, modulusOf } from '#app/campaign/channels/channel-plan.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError, remedyFor } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { LONGEST_TABLE } from '#app/gauges/health/channel.ts';
import { worstOwnFault } from '#app/gauges/health/fault.ts';
import { layoutFaults } from '#app/gauges/layout.ts';
import { rosettesOf } from '#app/gauges/rosette.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { substituted } from '#app/signals/formula.ts';
import type { SignalStatistics } from '#app/signals/statistics.ts';
import { designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { readAsRecorded } from './recorded-readings.ts';
import { checkUsedGauges, type RunHealth, withoutFaults } from './run-health.ts';

/** What the analysis of one run works with. */
export interface RunScope {
  test: Test;
  run: Run;
  info: RecordingInfo;
  /** The other runs of the same samples, on the same clock. */
  sameData: Run[];
  step: RunStep;
  /** For the figures inside sentences. */
  units: DisplayUnits;
  baselineOf: BaselineOf;
  /** How far the work on one gauge has come, from 0 to 1. */
  advance(gauge: Gauge, fraction: number): void;
}

export interface UsedGauge<Reading extends ChannelReading = ChannelReading> {
  gauge: Gauge;
  /** Without the samples that are no readings. */
  plan: ChannelPlan;
  reading: Reading;
  statistics: SignalStatistics;
  measured: MeasuredGauge;
}

export interface GaugeReadings<Reading extends ChannelReading = ChannelReading> {
  used: UsedGauge<Reading>[];
  leftOut: LeftOutGauge[];
  unread: UnreadChannel[];
  transducers: RunHealth['transducers'];
}

type ReadGauge<Reading> = (plan: ChannelPlan, gauge: Gauge) => Promise<Reading>;

const STEEL_POISSON = 0.3;

/** In a short table, two gauges may well have the same readings. */
function readingsOf({ info }: RunScope, { recordingId, index, calculation }: ChannelPlan): string {
  const ofChannel = (at: number): string => {
    const { length, missing, min, max, mean } = info.channels[at]!;
    return (length < LONGEST_TABLE || min === max ? [recordingId, at] : [length - missing, min, max, mean]).join();
  };
  const { term = { input: 0 }, inputs = [{ index }] } = calculation ?? {};
  return JSON.stringify(substituted(term, (place) => ({ input: ofChannel(inputs[place]!.index) })));
}

async function readGauge<Reading extends ChannelReading>(
  scope: RunScope,
  gauge: Gauge,
  read: ReadGauge<Reading>,
  checked: Promise<RunHealth>,
): Promise<UsedGauge<Reading> | LeftOutGauge> {
  const { test, run, info, baselineOf, units } = scope;
  const { name } = gauge;
  if (channelNameOf(run, gauge) === null) return { name, cause: 'not-recorded' };
  if (gauge.health === 'leave-out') return { name, cause: 'overruled' };
  const pack = packOf(test.spring);
  const [misplaced] = pack ? layoutFaults([gauge], pack, units) : [];
  if (misplaced) throw new UserError(misplaced.message);
  const whole = gaugePlan(test, run, gauge, info);
  // Most gauges are sound, so reading does not wait for the check.
  const [asItIs, { gauges }] = await Promise.all([read(whole, gauge), checked]);
  const health = gauges.get(gauge)!;
  const fault = worstOwnFault(health.faults);
  const isOverruled = gauge.health === 'use';
  if (fault?.share === 1 && !isOverruled) return { name, cause: 'health', fault };
  const plan = isOverruled ? whole : withoutFaults(whole, health.faults);
  const reading = plan === whole ? asItIs : await read(plan, gauge);
  const { statistics, use, overRange, scale } = reading;
  if (!statistics) return { name, cause: 'health', fault: fault ?? { kind: 'open', periods: [], share: 1 } };
  const baseline = baselineOf(gauge);
  const [minStress, maxStress] = [statistics.min + baseline, statistics.max + baseline];
  const figures = { baseline, minStress, maxStress, overRange, scale, asRecorded: null };
  const measured = { name, ...use, plan, health, readings: readingsOf(scope, plan), sameReadings: [], ...figures };
  return { gauge, plan, reading, statistics, measured };
}

/** Reads all gauges side by side. One that cannot be read is left out with the reason, and the others go on. */
export async function readGauges<Reading extends ChannelReading>(
  scope: RunScope,
  read: ReadGauge<Reading>,
  checked = checkUsedGauges(scope),
): Promise<GaugeReadings<Reading>> {
  const reads = scope.test.gauges.map((gauge) =>
    readGauge(scope, gauge, read, checked).catch((error: unknown): LeftOutGauge => ({
      name: gauge.name,
      cause: 'settings',
      message: remedyFor(error),
    })),
  );
  const [outcomes, { transducers }] = await Promise.all([Promise.all(reads), checked]);
  const used = outcomes.filter((outcome) => 'plan' in outcome);
  const { asRecorded, unread } = await readAsRecorded(scope, used);
  const alike = group(used, ({ measured }) => measured.readings);
  for (const { measured } of used) {
    measured.asRecorded = asRecorded.get(measured.name) ?? null;
    measured.sameReadings = alike
      .get(measured.readings)!
      .flatMap(({ gauge }) => (gauge.name === measured.name ? [] : gauge.name));
  }
  return { used, leftOut: outcomes.filter((outcome) => 'cause' in outcome), unread, transducers };
}

export async function readRosettes({ test, step }: RunScope, used: readonly UsedGauge[]): Promise<RosetteResult[]> {
  const results = rosettesOf(test.gauges).map(async (rosette) => {
    const members = rosette.gauges.flatMap((gauge) => used.filter((candidate) => candidate.gauge === gauge));
    if (rosette.fault || members.length < rosette.gauges.length) return [];
    const grids = members.map(({ plan, measured }) => ({ plan, baseline: measured.baseline }));
    const elasticity = { modulus: modulusOf(test), poisson: test.poisson ?? STEEL_POISSON };
    const state = await step('followRosette', { rosette, grids, elasticity });
    return state ? [{ ...state, name: rosette.name, gauges: rosette.gauges.map(({ name }) => name) }] : [];
  });
  return (await Promise.all(results)).flat();
}

/** Without a known load, the curves reach twice the design load. */
export async function modelCurvesOf({ test, run, step }: RunScope, peakLoad?: number): Promise<ModelCurves | null> {
  const pack = testedPack(test, run.leafAlone);
  const mounting = testedMounting(test, run.leafAlone);
  return pack
    ? step('solveModelCurves', { pack, mounting, maxLoad: peakLoad ?? (2 * designLoadOf(pack) || 1000) })
    : null;
}
