import type { Figure } from '#app/presentation/table.ts';
import type { AirBag, AirSpring } from '#app/springs/air/air-spring/schema.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import type { DesignInput } from '#app/views/leaf/inputs.ts';

type FigureKey<Design> = {
  [Key in keyof Design]-?: NonNullable<Design[Key]> extends number ? Key : never;
}[keyof Design];

type Inputs<Design> = readonly DesignInput<FigureKey<Design> & string>[];

/** The inputs that have a value. */
export function inputFigures<Design>(design: Design, inputs: Inputs<Design>): Figure[] {
  return inputs.flatMap(({ key, label, kind }) => {
    const value = design[key] as number | undefined;
    return value === undefined ? [] : [{ label, kind, value, plain: true }];
  });
}

/** An area table takes the place of the first two. */
export function bagInputs({ areaTable }: AirBag): Inputs<AirBag> {
  const inputs: Inputs<AirBag> = [
    {
      key: 'effectiveArea',
      label: 'Effective area',
      kind: 'area',
      hint: 'Load over gauge pressure, at the design height',
    },
    { key: 'areaRate', label: 'Area rate', kind: 'areaRate', hint: 'How the effective area grows in compression' },
    { key: 'volume', label: 'Volume', kind: 'volume', hint: 'At the design height, with any reservoir' },
    {
      key: 'polytropicIndex',
      label: 'Polytropic index',
      kind: 'number',
      hint: 'For the dynamic rate: 1.4 when adiabatic',
    },
    {
      key: 'workingPressure',
      label: 'Working pressure',
      kind: 'pressure',
      absent: 'no limit',
      hint: 'The maximum gauge pressure allowed',
    },
    { key: 'height', label: 'Design height', kind: 'length', absent: 'not given' },
  ];
  return inputs.slice(areaTable.length > 0 ? 2 : 0);
}

export const airSpringInputs: Inputs<AirSpring> = [
  {
    key: 'gaugePressure',
    label: 'Gauge pressure',
    kind: 'pressure',
    hint: 'Above the atmosphere, at the design height',
  },
  {
    key: 'stroke',
    label: 'Stroke each way',
    kind: 'length',
    absent: 'automatic',
    hint: 'How far the stroke curves run',
  },
];

export const leafAirInputs = {
  ride: [
    { key: 'targetFrequency', label: 'Target frequency', kind: 'frequency' },
    { key: 'load', label: 'Load', kind: 'force', hint: 'On the leaf and the air spring together' },
    { key: 'leafDeflection', label: 'Leaf set deflection', kind: 'length', absent: 'from target' },
  ],
  leaf: [
    {
      key: 'leafRate',
      label: 'Leaf rate',
      kind: 'rate',
      hint: 'Take the leaf from the catalogue to see its stress too',
    },
  ],
} satisfies Record<string, Inputs<LeafAir>>;

export function trailingArmInputs({
  leaf,
  air,
}: TrailingArm): Record<'arm' | 'leaf' | 'air' | 'roll' | 'eye', Inputs<TrailingArm>> {
  const fromLeaf = leaf ? 'from leaf' : 'not given';
  const section: Inputs<TrailingArm> = [
    {
      key: 'leafWidth',
      label: 'Leaf width',
      kind: 'length',
      absent: 'not given',
      hint: 'For the leaf and eye stresses',
    },
    { key: 'leafThickness', label: 'Thickness at the axle', kind: 'length', absent: 'not given' },
  ];
  return {
    arm: [
      { key: 'leafArm', label: 'Axle to eye', kind: 'length' },
      { key: 'airArm', label: 'Axle to air spring', kind: 'length' },
      { key: 'load', label: 'Load on one side', kind: 'force', absent: 'not given' },
    ],
    leaf: [
      { key: 'leafRate', label: 'Leaf rate', kind: 'rate', absent: leaf && 'from leaf' },
      ...(leaf ? [] : section),
    ],
    air: [{ key: 'airRate', label: 'Air spring rate', kind: 'rate', absent: air && 'at its load' }],
    roll: [
      {
        key: 'springSpacing',
        label: 'Spring spacing',
        kind: 'length',
        absent: 'not given',
        hint: 'From the left leaf to the right',
      },
      {
        key: 'rollDisplacement',
        label: 'Roll displacement',
        kind: 'length',
        absent: 'not given',
        hint: 'At each spring, one up and one down',
      },
    ],
    eye: [
      {
        key: 'eyeDiameter',
        label: 'Eye inner diameter',
        kind: 'length',
        absent: leaf?.eyeDiameter ? fromLeaf : 'not given',
      },
      { key: 'eyeThickness', label: 'Thickness at the eye', kind: 'length', absent: fromLeaf },
      {
        key: 'frictionCoefficient',
        label: 'Tyre friction',
        kind: 'number',
        absent: leaf?.frictionCoefficient ? fromLeaf : 'not given',
      },
      { key: 'wheelLoad', label: 'Wheel load', kind: 'force', absent: 'as load' },
    ],
  };
}

export const dualChamberInputs = {
  air: [
    {
      key: 'absolutePressure',
      label: 'Absolute pressure',
      kind: 'pressure',
      hint: 'Gauge pressure plus the atmosphere',
    },
    { key: 'temperature', label: 'Temperature', kind: 'temperature' },
    { key: 'topVolume', label: 'Top chamber', kind: 'volume' },
    { key: 'bottomVolume', label: 'Bottom chamber', kind: 'volume' },
  ],
  pistonArea: [{ key: 'pistonArea', label: 'Piston area', kind: 'area' }],
  pistonRadii: [
    { key: 'pistonRadius', label: 'Piston radius', kind: 'length' },
    { key: 'rollRadius', label: 'Diaphragm roll radius', kind: 'length' },
  ],
  tube: [
    { key: 'tubeDiameter', label: 'Tube diameter', kind: 'length' },
    { key: 'tubeLength', label: 'Tube length', kind: 'length' },
    { key: 'minorLoss', label: 'Entry and exit loss', kind: 'number', hint: 'In velocity heads' },
  ],
  motion: [
    { key: 'amplitude', label: 'Amplitude', kind: 'microLength', hint: 'Across the spring' },
    { key: 'frequency', label: 'Frequency', kind: 'frequency' },
  ],
  isolation: [
    { key: 'payload', label: 'Payload', kind: 'mass', absent: 'balanced' },
    { key: 'floorAmplitude', label: 'Floor amplitude', kind: 'microLength', absent: 'as amplitude' },
  ],
} satisfies Record<string, Inputs<DualChamber>>;

export const areaColumns = [
  { key: 'stroke', title: 'Stroke', kind: 'length', hint: 'From the design height, positive in compression' },
  { key: 'area', title: 'Area', kind: 'area' },
] as const;

export const rideColumns = [
  { key: 'load', title: 'Load', kind: 'force' },
  { key: 'frequency', title: 'Frequency', kind: 'frequency' },
] as const;

export const stiffnessColumns = [
  { key: 'amplitude', title: 'Amplitude', kind: 'microLength' },
  { key: 'frequency', title: 'Frequency', kind: 'frequency' },
  { key: 'stiffness', title: 'Stiffness', kind: 'rate' },
  { key: 'lossFactor', title: 'Loss factor', kind: 'number' },
] as const;
