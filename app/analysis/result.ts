// Every figure is in SI base units. Stresses are signed as the gauge reads them. They are total, which is to say that
// they include the baseline, unless they are named dynamic.
import type { GaugePrediction, ModelComparison } from '#app/analysis/model/compare-with-model.ts';
import type { ModelCurves } from '#app/analysis/model/model-curves.ts';
import type { ScaledModel } from '#app/analysis/model/scaled-model.ts';
import type { LoadPoint, RateAndFriction } from '#app/analysis/static/load-response.ts';
import type { RangeRate } from '#app/analysis/static/mean-curve.ts';
import type { SpringCurve } from '#app/analysis/static/spring-curve.ts';
import type { AsRecorded } from '#app/analysis/steps/as-recorded.ts';
import type { ChannelReading, DynamicReading } from '#app/analysis/steps/measure-channel.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import type { ChannelUse, TimeSpan } from '#app/campaign/channels/open-channel.ts';
import type { RunKind, TransducerRole, ZeroState } from '#app/campaign/run.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import type { History, PartCount } from '#app/fatigue/endurance/endurance.ts';
import type { FatigueFigures, GaugeFatigue } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import type { StrainLife } from '#app/fatigue/strain/strain-life.ts';
import type { GaugePlace } from '#app/gauges/gauge.ts';
import type { Health } from '#app/gauges/health/check-health.ts';
import type { Fault, OwnFault } from '#app/gauges/health/fault.ts';
import type { PrincipalState } from '#app/gauges/rosette.ts';
import type { RecordingMark, RecordingSource } from '#app/recordings/recording.ts';
import type { CycleFrequencies } from '#app/signals/cycle-frequency.ts';
import type { Cut } from '#app/signals/processing.ts';
import type { Spectrum } from '#app/signals/spectrum.ts';
import type { Side } from '#app/springs/leaf/terms.ts';
import type { RingDown } from '#app/vibration/ring-down.ts';
import type { SineTest } from '#app/vibration/sine-test.ts';

export interface MeasuredGauge extends ChannelUse {
  name: string;
  /** How it was read, for whatever must read the same samples again. */
  plan: ChannelPlan;
  health: Health;
  /** Samples that were over the instrument's range, anywhere in the recording. */
  overRange: number;
  scale: ChannelReading['scale'];
  /** Tells the readings of its channel from any others. */
  readings: string;
  /** The other gauges that have the very same readings, from one channel or from a copy of it. */
  sameReadings: string[];
  baseline: number;
  minStress: number;
  maxStress: number;
  /** Null when no setting and no spike has changed its figures. */
  asRecorded: AsRecorded | null;
}

/** A gauge with no figures in a run: it has no sound reading, the user set it aside, it was not recorded, or its settings are wrong. */
export type LeftOutGauge = { name: string } & (
  | { cause: 'health'; fault: OwnFault }
  | { cause: 'overruled' | 'not-recorded' }
  | { cause: 'settings'; message: string }
);

/** A strain channel that a run does not read: for its kind, because its gauge is left out, or because it has no gauge. */
export interface UnreadChannel extends AsRecorded {
  /** Of its gauge, if it has one. */
  name: string;
  cause: 'kind' | 'left-out' | 'no-gauge';
}

export interface RestGauge extends MeasuredGauge {
  meanStress: number;
  /** The lowest and highest mean of the parts of the run. */
  levels: [number, number];
}

export interface DynamicGauge extends MeasuredGauge, Pick<DynamicReading, 'sampling' | 'gaps'> {
  meanStress: number;
  /** Half the span from the least stress to the greatest. */
  amplitude: number;
  /** Without the baseline. */
  dynamic: { min: number; max: number; mean: number; rms: number; standardDeviation: number };
  /** Valid and missing samples in the analysed part. */
  samples: number;
  missing: number;
  /** When the stress was furthest from zero, s. Null without a time base, as is `dominantFrequency`. */
  peakTime: number | null;
  dominantFrequency: number | null;
  cycles: number;
  /** Null without fatigue settings, and after a static failure. */
  damage: number | null;
  /** Of the dynamic stress. Only where the gauge's curves have been asked for with it. */
  spectrum?: Spectrum | null | undefined;
  cycleFrequencies: CycleFrequencies | null;
  fatigue: FatigueFigures;
  /** Of one pass by strain-life, and the whole of that result. Left out unless the test asks for it. */
  strainDamage?: number | null;
  strainLife?: StrainLife | Problem;
}

export interface StaticGauge extends MeasuredGauge, GaugePrediction {
  /** The least-squares slope of stress on load, over all readings. */
  stressPerLoad: number;
  /** The stress of that line at zero load. */
  intercept: number;
  /** Shares of the full output. */
  nonLinearity: number | null;
  hysteresis: number | null;
  /** Stress at each load step, in the order of ascending load. */
  loading: LoadPoint[];
  unloading: LoadPoint[];
}

/** A rosette at the moment of its greatest von Mises stress. */
export interface RosetteResult extends PrincipalState {
  name: string;
  gauges: string[];
  /** The principal stress furthest from zero at any moment. */
  peakStress: number;
}

/** The gauges round the centre hole: at the peak load of a static run, or each at its own peak in a dynamic run. */
export interface CentreHole {
  leaf: number;
  /** `share` is of `reference`. */
  gauges: { name: string; angle: number; stress: number; share: number | null }[];
  /** The greatest stress minus the least. */
  spread: number;
  /** The gauge of this leaf with the highest stress away from the hole. */
  reference: { name: string; stress: number } | null;
  /** The greatest share, in size. */
  concentration: number | null;
}

/** The highest tension-face stress on either side of one leaf, at the peak load. Of equal sides, the front is `short`. */
export interface SideComparison {
  leaf: number;
  short: { side: Side; gauge: string; stress: number };
  long: { side: Side; gauge: string; stress: number };
  /** Short over long. */
  ratio: number;
}

export interface TransducerResult extends ChannelUse {
  role: TransducerRole;
  min: number;
  max: number;
  mean: number;
  faults: Fault[];
  overRange: number;
  /** It is calculated from strain, and so cannot bear the gauges out. */
  isFromGauges: boolean;
  /** The rainflow count of the load and the displacement, in a road or rig run. */
  counted?: Pick<GaugeFatigue, 'cycles' | 'maxRange' | 'matrix'>;
  /** Of the acceleration, in a road or rig run. */
  frequencies?: Pick<DynamicGauge, 'spectrum' | 'cycleFrequencies'>;
}

export interface RunSummary<K extends RunKind> {
  id: string;
  name: string;
  kind: K;
  source: RecordingSource;
  /** The recording is still growing. */
  isLive: boolean;
  /** Changes when the recording's samples do, and not when they are copied. */
  data: string;
  /** Only the peaks and valleys of each cycle were kept. */
  keepsPeaks: boolean;
  /** Of the gaps and changes of zero. */
  marks: RecordingMark[];
  sampleRate: number | null;
  /** Of the analysed part, in seconds from the start of the recording. */
  start: number;
  /** Without the cuts. */
  duration: number | null;
  parts: TimeSpan['parts'];
  /** As typed, or else `distanceBySpeed`. */
  distance: number | null;
  distanceBySpeed: number | null;
  cuts: Cut[];
  leafAlone: number | null;
  /** The state in which the gauges read zero and where their baselines come from, in words. */
  baseline: string;
  zeroState: ZeroState | null;
  /** Whether any baseline differs from zero. If none does, total and dynamic stress are the same figure. */
  hasBaseline: boolean;
  /** Each processing setting in use, in words. */
  processing: string[];
  transducers: TransducerResult[];
  leftOut: LeftOutGauge[];
  unread: UnreadChannel[];
  warnings: string[];
}

interface GaugedRun<K extends RunKind> extends RunSummary<K> {
  /** Null for a spring without leaves. */
  modelCurves: ModelCurves | null;
  /** Null too where no gauge can scale the model. */
  scaledModel: ScaledModel | null;
  rosettes: RosetteResult[];
  centreHoles: CentreHole[];
}

/** The rig runs of one specimen. */
export interface Endurance extends Omit<History, 'parts'> {
  runs: (PartCount & { name: string })[];
  leafAlone: number | null;
  /** As typed: either side of the mean. */
  plannedStroke: number | null;
  isGenerated: boolean;
  /** The run whose time window or distance hides a crack that came before the counted cycles. */
  failedOutside: string | null;
  /** The one whose stress was followed. */
  gauge: string | null;
}

export interface DynamicRun extends GaugedRun<'dynamic'> {
  gauges: DynamicGauge[];
  /** Its part in a history. Null for a run that is not on a rig. */
  endurance: PartCount | null;
}

export interface LoadDeflection extends Omit<RateAndFriction, 'rate'>, SpringCurve {
  /** Null, as is `middleRate`, for a curve with stages. */
  rate: number | null;
  /** For each load range of the limits. */
  ranges: RangeRate[];
}

export interface StaticRun extends GaugedRun<'static'> {
  gauges: StaticGauge[];
  /** The load of each step or band on the way up, from the one nearest zero to the peak. */
  loadSteps: number[];
  peakLoad: number;
  /** Null without a displacement channel. */
  loadDeflection: LoadDeflection | null;
  /** Null for a spring without leaves. */
  model: ModelComparison | null;
  sides: SideComparison[];
}

export interface RestRun extends GaugedRun<'rest'> {
  gauges: RestGauge[];
}

export interface RingDownRun extends RunSummary<'ring-down'> {
  gauges: never[];
  /** Its times run from `start`. */
  ringDown: RingDown;
  /** What the suspension carried. */
  load: number | null;
}

export interface SineRun extends RunSummary<'sine'> {
  gauges: never[];
  sine: SineTest;
}

/** A run with stresses, and so with a stress map. */
export type StressRun = DynamicRun | StaticRun | RestRun;

export type RunAnalysis = StressRun | RingDownRun | SineRun;

export type RunOfKind<K extends RunKind> = Extract<RunAnalysis, { kind: K }>;

/** A run that could not be analysed as it is set up. The message says what to change. */
export interface RunProblem {
  id: string;
  name: string;
  message: string;
}

/** One dynamic run against the reference. A stress is run over reference, minus one: 0.25 is 25 % higher. */
export interface RunComparison {
  run: string;
  reference: string;
  /** What the damage of the two runs was put on an equal footing by. */
  damagePer: 'distance' | 'time' | 'run';
  gauges: {
    name: string;
    /** Of the total stress furthest from zero. */
    peak: number | null;
    amplitude: number | null;
    /** Of the dynamic stress. */
    rms: number | null;
    /** Run over reference: damage differs by decades, which per cent would not show well. */
    damageRatio: number | null;
  }[];
}

/** Where the model, scaled to the gauges, is highest. The stress is that of the tension face. */
export interface EstimatedPeak extends GaugePlace {
  run: string;
  stress: number;
}

export interface PeakStress {
  run: string;
  /** For a rosette's principal stress, the grid that reads most. */
  gauge: string;
  rosette?: string;
  stress: number;
  /** Null without a model, or without a gauge to scale it to. */
  estimated: EstimatedPeak | null;
}

/** The figures of a test, before they are judged. */
export interface TestAnalysis {
  title: string;
  /** That turns strain into stress. Null when no gauge was read. */
  modulus: number | null;
  /** In the test's order, without those in `problems`. */
  runs: RunAnalysis[];
  problems: RunProblem[];
  /** The total stress furthest from zero at any gauge or rosette in any run. */
  peak: PeakStress | null;
  /** One for the rig runs of the assembly, and one for those of each leaf alone. */
  histories: Endurance[];
  comparisons: RunComparison[];
  /** Null without fatigue settings. Its runs are the dynamic runs, by name. */
  fatigue: FatigueAssessment | null;
  /** About the test as a whole. Each run has its own. */
  warnings: string[];
}
