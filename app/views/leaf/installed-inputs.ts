import type { EditColumn, Option } from '#app/presentation/paste-rows.ts';
import type { Installation, OwnLoadCase, RateRange, Shackle, Specification } from '#app/springs/installed/schema.ts';
import type { DesignInput, NumericKey } from './inputs.ts';

type Inputs<Design> = DesignInput<NumericKey<Design>>[];

export const shackleTypes: Option<Shackle['type']>[] = [
  { value: 'compression', label: 'Compression shackle' },
  { value: 'tension', label: 'Tension shackle' },
];

export const shackleInputs: Inputs<Shackle> = [
  { key: 'length', label: 'Shackle length', kind: 'length', hint: 'Between its pins' },
  { key: 'hangerX', label: 'Hanger behind the front pin', kind: 'length' },
  { key: 'hangerY', label: 'Hanger above the front pin', kind: 'length', hint: 'Negative if it is lower' },
];

export function eyeInputs({ eyeOffset = 0 }: Installation): Inputs<Installation> {
  const hint =
    "From the leaf's mid-line to the centre of the eye. Upturned: half the bore plus half the tip thickness. Berlin eye: 0. Downturned: negative";
  return [
    { key: 'eyeOffset', label: 'Front eye offset', kind: 'length', absent: 0, hint },
    { key: 'rearEyeOffset', label: 'Rear eye offset', kind: 'length', absent: eyeOffset, hint },
  ];
}

const WITH_DESIGN_LOAD = 'On this spring, together with the design load';

export const roadForceInputs: Inputs<Installation> = [
  { key: 'brakingArm', label: 'Seat above the road', kind: 'length', absent: 'none', hint: 'The arm of both forces' },
  { key: 'brakingForce', label: 'Braking force', kind: 'force', absent: 'none', hint: WITH_DESIGN_LOAD },
  { key: 'tractionForce', label: 'Traction force', kind: 'force', absent: 'none', hint: WITH_DESIGN_LOAD },
];

export const frictionInputs: Inputs<Installation> = [
  {
    key: 'interleafFriction',
    label: 'Friction coefficient',
    kind: 'number',
    absent: 'none',
    hint: 'Between the leaves',
  },
  {
    key: 'amplitude',
    label: 'Amplitude',
    kind: 'length',
    absent: 'free to bump',
    hint: 'Of a cycle about the design load',
  },
];

export const loadCaseColumns: EditColumn<OwnLoadCase>[] = [
  { key: 'name', title: 'Name' },
  { key: 'load', title: 'Load', kind: 'force' },
  {
    key: 'brakingForce',
    title: 'Braking force',
    kind: 'force',
    optional: true,
    placeholder: '0',
    hint: 'Negative for traction',
  },
];

export const rateRangeColumns: EditColumn<RateRange>[] = [
  { key: 'from', title: 'From', kind: 'force' },
  { key: 'to', title: 'To', kind: 'force' },
  { key: 'min', title: 'Min', kind: 'rate', optional: true },
  { key: 'max', title: 'Max', kind: 'rate', optional: true },
];

export const specificationInputs = {
  loads: [{ key: 'bumpLoad', label: 'Bump load', kind: 'force', absent: 'none', hint: 'The maximum load on the seat' }],
  design: [
    { key: 'rate', label: 'Specified rate', kind: 'rate', absent: 'none', hint: 'The tangent at the design load' },
    { key: 'rateTolerance', label: 'Rate tolerance, ±', kind: 'percent', absent: 'none' },
  ],
  loaded: [
    {
      key: 'loadedCamber',
      label: 'Loaded camber',
      kind: 'length',
      absent: 'none',
      hint: "From the line through the eyes down to the main leaf's upper face at the centre bolt",
    },
    { key: 'camberTolerance', label: 'Camber tolerance, ±', kind: 'length', absent: 'none' },
    { key: 'checkLoad', label: 'Check load', kind: 'force', absent: 'design load', hint: 'Of the loaded camber' },
  ],
  inspected: [
    { key: 'freeCamber', label: 'Free camber', kind: 'length', absent: 'none' },
    { key: 'freeCamberTolerance', label: 'Free camber tolerance, ±', kind: 'length', absent: 'none' },
    { key: 'maxSet', label: 'Maximum set', kind: 'length', absent: 'none', hint: 'The travel that remains at no load' },
    { key: 'minHardness', label: 'Minimum hardness', kind: 'number', absent: 'none' },
    { key: 'maxHardness', label: 'Maximum hardness', kind: 'number', absent: 'none' },
  ],
  limits: [
    { key: 'allowedStress', label: 'Allowed stress', kind: 'stress', absent: 'none' },
    {
      key: 'allowedEyeForce',
      label: 'Allowed eye force',
      kind: 'force',
      absent: 'none',
      hint: 'The resultant at each eye',
    },
  ],
} satisfies Record<string, Inputs<Specification>>;
