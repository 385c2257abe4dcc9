// The keys of `springlab analyse --json`. Users' programs read them, so one that stands here is never renamed or removed.
import type { RunAnalysis, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import type { PartCount } from '#app/fatigue/endurance/endurance.ts';
import type { LimitCheck } from '#app/verdict/limits.ts';
import type { Keys } from './listed-keys.ts';

const life = [
  'name',
  'peakStress',
  'staticFailure',
  'damage',
  { life: ['repeats', 'time', 'distance', 'cycles'] },
  'estimated',
] as const;
const dutyLife = [...life, 'damageShares'] as const;
const lives = {
  runs: ['name', { gauges: life, worst: life }],
  dutyCycle: ['problem', { mix: ['run', 'share'], gauges: dutyLife, worst: dutyLife }, 'leftOut'],
} as const;
const rigGauge = ['name', 'source', 'mean', 'amplitude', 'severity'] as const;
const branches = { loading: ['load', 'value'], unloading: ['load', 'value'] } as const;
const channel = ['channel', 'unit', 'calibration'] as const;
const methodFit = ['method', 'rmsError', 'rate', 'rateDeviation'] as const;
const loop = ['displacements', 'forces'] as const;
const loadRate = ['from', 'to', 'rate'] as const;
const side = ['side', 'gauge', 'stress'] as const;

// prettier-ignore
export const fatigueKeys: Keys<FatigueAssessment> = [
  lives,
  { worst: [...life, 'run'], governing: [...life, 'run'] },
  { bench: ['problem', 'preload', 'stroke', 'cycles', 'distance', 'damage', 'rate', 'minLoad', 'maxLoad', 'warnings',
            { matched: rigGauge, gauges: rigGauge }] },
  { programme: ['problem', 'blockAmplitudes', 'blockMeans', 'blockCycles', 'passes', 'testCycles', 'testDamage', 'damage',
                'gauge', 'distance', 'frequency', 'roadTime', 'rigTime', 'blockPreloads', 'blockStrokes', 'rate', 'warnings',
                { gauges: ['name', 'source', 'severity'] }] },
  { drive: ['problem', 'run', 'channels', 'frequency', 'gate', 'samples', 'turningSamples', 'keptSamples', 'damageRetained',
            'roadTime', 'rigTime', 'ungatedTime', 'warnings', { gauges: ['name', 'damageRetained'] }] },
  { strainLife: [lives, 'warnings'] },
];

// prettier-ignore
export const gaugeKeys: Keys<StressRun['gauges'][number]> = [
  'name', ...channel, 'baseline', 'minStress', 'maxStress', 'overRange', { asRecorded: ['minStress', 'maxStress', 'damage'] },
  // At rest
  'meanStress', 'levels',
  // On a road or a rig
  'amplitude', { dynamic: ['min', 'max', 'mean', 'rms', 'standardDeviation'] }, 'samples', 'missing', 'peakTime',
  'dominantFrequency', 'cycles', 'damage', 'strainDamage',
  { strainLife: ['problem', 'cycles', 'damage', 'maxStress', 'minStress',
                 { loops: [{ low: ['stress', 'strain'], high: ['stress', 'strain'] }, 'damage'] }] },
  // Static
  'stressPerLoad', 'predictedStressPerLoad', 'deviation', 'suspicion', 'intercept', 'nonLinearity', 'hysteresis', branches,
];

// prettier-ignore
export const runKeys: Keys<RunAnalysis> = [
  'name', 'kind', { source: ['kind', 'name', 'format', 'sha256'] }, 'data', 'keepsPeaks',
  { marks: ['kind', 'time', 'duration', 'text'] }, 'sampleRate', 'start', 'duration', 'distance', 'distanceBySpeed', { cuts: ['start', 'end', 'reason'] }, 'leafAlone', 'baseline',
  'zeroState', 'hasBaseline', 'processing', { transducers: ['role', ...channel, 'min', 'max', 'mean', { counted: ['cycles', 'maxRange'] }] },
  { rosettes: ['name', 'gauges', 'maxStrain', 'minStrain', 'angle', 'maxStress', 'minStress', 'vonMisesStress', 'peakStress'] },
  { centreHoles: ['leaf', { gauges: ['name', 'angle', 'stress', 'share'], reference: ['name', 'stress'] }, 'spread', 'concentration'] },
  // Static
  'loadSteps', 'peakLoad',
  { loadDeflection: [branches, 'rate', 'friction', 'middleRate', 'set', { ranges: loadRate, stages: loadRate }] },
  { model: [...methodFit, { methods: methodFit, clampFit: ['length', 'fittedTo', 'rmsError'] }, 'rmsErrorOfAll',
            'frictionCoefficient', 'refusal'] },
  { sides: ['leaf', { short: side, long: side }, 'ratio'] },
  // Ring-down and sine
  'load',
  { ringDown: ['naturalFrequency', 'dampedFrequency', 'dampingRatio', 'logDecrement', 'impactTime', 'cycles', 'explained',
               { trace: ['times', 'measured', 'fitted'] }, 'warnings'] },
  { sine: [{ points: ['frequency', 'amplitude', 'forceAmplitude', 'stiffness', 'lossFactor', 'phase', 'energyPerCycle',
                      'startTime', 'cycles', 'explained', { loop, ellipse: loop }] }, 'warnings'] },
];

const signalLevels = {
  displacement: ['amplitude', 'mean'],
  load: ['amplitude', 'mean'],
  stress: ['amplitude', 'mean'],
} as const;

export const signalKeys: Keys<PartCount['signals']> = [signalLevels];
export const partKeys: Keys<PartCount> = ['cycles', 'cyclesBefore', 'countedOn', 'missing'];

export const checkKeys: Keys<LimitCheck> = [
  'name',
  'kind',
  'bound',
  'limit',
  'value',
  'passed',
  'brokenBy',
  { range: ['from', 'to'] },
];

// prettier-ignore
export const testKeys: Keys<TestAnalysis> = [
  'title', 'modulus', 'warnings',
  { peak: ['run', 'gauge', 'rosette', 'stress', { estimated: ['run', 'leaf', 'side', 'position', 'stress'] }] },
  { comparisons: ['run', 'reference', 'damagePer', { gauges: ['name', 'peak', 'amplitude', 'rms', 'damageRatio'] }] },
];
