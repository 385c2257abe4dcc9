import { group, max } from 'd3-array';
import { isReliable, sizeOf } from '#app/analysis/gauge-figures.ts';
import type { Expectation } from '#app/analysis/model/scaled-model.ts';
import type {
  DynamicRun,
  LoadDeflection,
  RestRun,
  StaticRun,
  StressRun,
  TestAnalysis,
  TransducerResult,
} from '#app/analysis/result.ts';
import type { Run, TransducerRole } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { tensileStrengthOf } from '#app/fatigue/stress/damage.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { type Fault, type FaultOf, faultsOfKind } from '#app/gauges/health/fault.ts';

/** What a drawing's limits are judged on: a static run of the assembly, or a row of an inspection. */
export interface MeasuredSpring extends Pick<LoadDeflection, 'rate' | 'stages' | 'ranges' | 'set'> {
  name: string;
  freeCamber?: number | undefined;
  loadedCamber?: number | undefined;
  hardness?: number | undefined;
}

/** A gauge as it was measured in one run. */
export class Reading<Result extends StressRun = StressRun> {
  readonly run: RunEvidence<Result>;
  readonly gauge: Gauge;
  readonly measured: Result['gauges'][number];
  /** Of its total stress furthest from zero. */
  readonly size: number;
  readonly isReliable: boolean;

  constructor(run: RunEvidence<Result>, gauge: Gauge, measured: Result['gauges'][number]) {
    [this.run, this.gauge, this.measured] = [run, gauge, measured];
    [this.size, this.isReliable] = [sizeOf(measured), isReliable(measured)];
  }

  /** What a finding or a bound names it by. */
  get names(): { run: string; gauge: string } {
    return { run: this.run.name, gauge: this.gauge.name };
  }

  faults<Kind extends Fault['kind']>(...kinds: Kind[]): FaultOf<Kind>[] {
    return faultsOfKind(this.measured.health.faults, ...kinds);
  }
}

/** A run with stresses: how it was set up, and what it gave. */
export class RunEvidence<Result extends StressRun = StressRun> {
  readonly name: string;
  readonly settings: Run;
  readonly result: Result;
  readonly readings: Reading<Result>[];
  /** The size of the highest stress at any gauge. */
  readonly highest: number;
  private readonly byGauge: Map<string, Reading<Result>>;
  private readonly expectations: Map<string, Expectation>;

  constructor(settings: Run, result: Result, layout: ReadonlyMap<string, Gauge>) {
    [this.name, this.settings, this.result] = [result.name, settings, result];
    this.readings = result.gauges.map((measured) => new Reading(this, layout.get(measured.name)!, measured));
    this.highest = max(this.readings, ({ size }) => size) ?? 0;
    this.byGauge = new Map(this.readings.map((reading) => [reading.gauge.name, reading]));
    this.expectations = new Map(result.scaledModel?.gauges.map((expected) => [expected.name, expected]));
  }

  reading(gauge: string): Reading<Result> | undefined {
    return this.byGauge.get(gauge);
  }

  /** By the model, scaled to the other gauges. */
  expected(gauge: string): Expectation | undefined {
    return this.expectations.get(gauge);
  }

  /** One that is calculated from the gauges is no second statement. */
  transducer(wanted: TransducerRole): TransducerResult | undefined {
    return this.result.transducers.find(({ role, isFromGauges }) => role === wanted && !isFromGauges);
  }
}

/** Of the steel, where the fatigue settings or the material give it. */
export function strengthOf({ fatigue, material }: Test): number | undefined {
  return (fatigue && tensileStrengthOf(fatigue)) ?? material?.tensileStrength?.value;
}

/** A test and its figures, indexed by run and by gauge. */
export class Evidence {
  readonly test: Test;
  readonly analysis: TestAnalysis;
  readonly runs: RunEvidence[];
  readonly readings: Reading[];
  readonly fatigue: FatigueSettings | undefined;
  readonly strength: number | undefined;
  private readonly layout: Map<string, Gauge>;
  private readonly byName: Map<string, RunEvidence>;
  private readonly byGauge: Map<string, Reading[]>;

  constructor(test: Test, analysis: TestAnalysis) {
    [this.test, this.analysis, this.fatigue] = [test, analysis, test.fatigue];
    this.strength = strengthOf(test);
    this.layout = new Map(test.gauges.map((gauge) => [gauge.name, gauge]));
    const settings = new Map(test.runs.map((run) => [run.id, run]));
    this.runs = analysis.runs.flatMap((run) =>
      'modelCurves' in run ? new RunEvidence(settings.get(run.id)!, run, this.layout) : [],
    );
    this.readings = this.runs.flatMap(({ readings }) => readings);
    this.byName = new Map(this.runs.map((run) => [run.name, run]));
    this.byGauge = group(this.readings, ({ gauge }) => gauge.name);
  }

  get dynamicRuns(): RunEvidence<DynamicRun>[] {
    return this.runs.filter((run): run is RunEvidence<DynamicRun> => run.result.kind === 'dynamic');
  }

  /** Those that stand for a distance, so that the spring carried a vehicle. */
  get roadRuns(): RunEvidence<DynamicRun>[] {
    return this.dynamicRuns.filter(({ result }) => result.distance !== null && !result.endurance);
  }

  get staticRuns(): RunEvidence<StaticRun>[] {
    return this.runs.filter((run): run is RunEvidence<StaticRun> => run.result.kind === 'static');
  }

  get springs(): MeasuredSpring[] {
    return this.staticRuns.flatMap(({ name, result: { leafAlone, loadDeflection } }) =>
      loadDeflection && !leafAlone ? { name, ...loadDeflection } : [],
    );
  }

  get restRuns(): RunEvidence<RestRun>[] {
    return this.runs.filter((run): run is RunEvidence<RestRun> => run.result.kind === 'rest');
  }

  run(name: string | undefined): RunEvidence | undefined {
    return name === undefined ? undefined : this.byName.get(name);
  }

  gauge(name: string): Gauge | undefined {
    return this.layout.get(name);
  }

  /** In the order of the runs. */
  readingsOf(gauge: string): Reading[] {
    return this.byGauge.get(gauge) ?? [];
  }
}
