import type { BaselineOf } from '#app/analysis/baselines.ts';
import type { ModelCurves } from '#app/analysis/model/model-curves.ts';
import { testedMounting, testedPack } from '#app/analysis/model/tested-pack.ts';
import type { LeftOutGauge, MeasuredGauge, RosetteResult, Soundness } from '#app/analysis/result.ts';
import type { ChannelReading } from '#app/analysis/steps/measure-channel.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { type ChannelPlan, gaugePlan, modulusOf } from '#app/campaign/channels/channel-plan.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError, remedyFor } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { type Health, isUsed } from '#app/gauges/health.ts';
import { layoutFaults } from '#app/gauges/layout.ts';
import { rosettesOf } from '#app/gauges/rosette.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { SignalStatistics } from '#app/signals/statistics.ts';
import { designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

/** What the analysis of one run works with. */
export interface RunScope {
  test: Test;
  run: Run;
  info: RecordingInfo;
  step: RunStep;
  /** For the figures inside sentences. */
  units: DisplayUnits;
  baselineOf: BaselineOf;
  /** How far the work on one gauge has come, from 0 to 1. */
  advance(gauge: Gauge, fraction: number): void;
}

type GaugeReading = ChannelReading & { health: Health; soundness?: Soundness };

/** Reads one gauge. The plan that it gives back leaves out the stretches in which the gauge had failed. */
type ReadGauge<Reading> = (plan: ChannelPlan, gauge: Gauge) => Promise<Reading & { plan?: ChannelPlan }>;

export interface UsedGauge<Reading extends GaugeReading = GaugeReading> {
  gauge: Gauge;
  plan: ChannelPlan;
  reading: Reading;
  statistics: SignalStatistics;
  measured: MeasuredGauge;
}

export interface GaugeReadings<Reading extends GaugeReading = GaugeReading> {
  used: UsedGauge<Reading>[];
  leftOut: LeftOutGauge[];
}

const STEEL_POISSON = 0.3;

async function readGauge<Reading extends GaugeReading>(
  { test, run, info, baselineOf, units }: RunScope,
  gauge: Gauge,
  read: ReadGauge<Reading>,
): Promise<UsedGauge<Reading> | LeftOutGauge> {
  const { name } = gauge;
  if (channelNameOf(run, gauge) === null) {
    return { name, cause: 'not-recorded', reason: `Gauge ${name} was not recorded in this run.` };
  }
  if (gauge.health === 'leave-out') return { name, cause: 'overruled', reason: `Gauge ${name} is set to be left out.` };
  const pack = packOf(test.spring);
  const [misplaced] = pack ? layoutFaults([gauge], pack, units) : [];
  if (misplaced) throw new UserError(misplaced.message);
  const whole = gaugePlan(test, run, gauge, info);
  const reading = await read(whole, gauge);
  const {
    health,
    statistics,
    use,
    overRange,
    plan = whole,
    soundness = { witnesses: [], faults: [], overRange },
  } = reading;
  if (!statistics || !(soundness.faults.length > 0 || isUsed(health, gauge.health))) {
    const seen = statistics ? health.reason : 'has no readings';
    return { name, cause: 'health', health, reason: `Gauge ${name} ${seen}, and is left out.` };
  }
  const baseline = baselineOf(gauge);
  const [minStress, maxStress] = [statistics.min + baseline, statistics.max + baseline];
  return {
    gauge,
    plan,
    reading,
    statistics,
    measured: { name, ...use, health, soundness, baseline, minStress, maxStress },
  };
}

/** Reads all gauges side by side. One that cannot be read is left out with the reason, and the others go on. */
export async function readGauges<Reading extends GaugeReading>(
  scope: RunScope,
  read: ReadGauge<Reading>,
): Promise<GaugeReadings<Reading>> {
  const outcomes = await Promise.all(
    scope.test.gauges.map((gauge) =>
      readGauge(scope, gauge, read).catch((error: unknown): LeftOutGauge => ({
        name: gauge.name,
        cause: 'fault',
        reason: remedyFor(error),
      })),
    ),
  );
  return {
    used: outcomes.filter((outcome) => 'plan' in outcome),
    leftOut: outcomes.filter((outcome) => 'cause' in outcome),
  };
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
