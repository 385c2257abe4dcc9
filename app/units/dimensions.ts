import { ATMOSPHERE, GRAVITY } from './constants.ts';

/** SI value = reading × factor + offset. */
export interface Unit {
  factor: number;
  offset: number;
}

type Factors = Readonly<Record<string, number>>;

const INCH = 0.0254;
const POUND = 0.45359237;
const POUND_FORCE = POUND * GRAVITY;
const PSI = POUND_FORCE / INCH ** 2;

const spelled = (factor: number, ...names: string[]): Factors =>
  Object.fromEntries(names.map((name) => [name, factor]));

function combine(left: Factors, sign: '/' | '', right: Factors): Factors {
  return Object.fromEntries(
    Object.entries(left).flatMap(([leftName, a]) =>
      Object.entries(right).map(([rightName, b]) => [leftName + sign + rightName, sign === '/' ? a / b : a * b]),
    ),
  );
}

function raise(factors: Factors, power: number): Factors {
  return Object.fromEntries(Object.entries(factors).map(([name, factor]) => [name + power, factor ** power]));
}

const span = { m: 1, cm: 0.01, mm: 0.001, in: INCH, ft: 12 * INCH };
const area = raise(span, 2);
const volume = raise(span, 3);
const angle = { rad: 1, ...spelled(Math.PI / 180, '°', 'deg', 'degree', 'degrees') };
const mass = { kg: 1, g: 0.001, t: 1000, lb: POUND };
const force = {
  ...spelled(1, 'N', 'newton', 'newtons'),
  mN: 0.001,
  daN: 10,
  kN: 1000,
  MN: 1e6,
  ...spelled(GRAVITY, 'kgf', 'kg', 'kp'),
  ...spelled(1000 * GRAVITY, 'tf', 'tonf'),
  ...spelled(POUND_FORCE, 'lbf', 'lb', 'lbs'),
  kip: 1000 * POUND_FORCE,
};
const millionth = spelled(1e-6, 'x10-6', '10-6', 'x1e-6', '1e-6');
const moment = combine(force, '', span);

/** Every accepted spelling of each physical dimension, in the normal form of `findUnit`, with its SI factor. */
export const unitFactors = {
  length: {
    ...span,
    ...spelled(1e-6, 'um', 'micron'),
    ...spelled(INCH, 'inch', 'inches'),
    ...spelled(1609.344, 'mi', 'mile', 'miles'),
    km: 1000,
    мм: 0.001,
  },
  area,
  volume: { ...volume, L: 0.001, mL: 1e-6, cc: 1e-6 },
  areaPerLength: combine(area, '/', span),
  mass,
  density: combine(mass, '/', volume),
  force: { ...force, Н: 1, кН: 1000, кгс: GRAVITY },
  stress: {
    Pa: 1,
    hPa: 100,
    kPa: 1e3,
    ...spelled(1e6, 'MPa', 'МПа'),
    GPa: 1e9,
    mbar: 100,
    bar: 1e5,
    atm: ATMOSPHERE,
    psi: PSI,
    ksi: 1e3 * PSI,
    ...spelled(1e6 * PSI, 'Msi', 'Mpsi'),
    ...combine(force, '/', area),
  },
  stressPerForce: {
    'Pa/N': 1,
    'MPa/kN': 1e3,
    'kgf/mm2/kgf': 1e6,
    'psi/lbf': PSI / POUND_FORCE,
  },
  stiffness: combine(force, '/', { ...span, um: 1e-6 }),
  moment,
  momentPerAngle: combine(moment, '/', angle),
  strain: {
    ...spelled(1, 'm/m', 'mm/mm', 'in/in', 'strain', 'ε'),
    ...spelled(1e-3, 'mm/m', 'mε', 'millistrain', 'мм/м', '‰'),
    ...spelled(1e-6, 'uε', 'ue', 'um/m', 'uin/in', 'microstrain', 'microstrains', 'ustrain', 'ustr', 'ust', 'ueps'),
    ...spelled(
      1e-6,
      'ppm',
      'udef',
      'udéf',
      'мкм/м',
      'еод',
      '微应变',
      '微應變',
      'マイクロストレイン',
      'uひずみ',
      '마이크로스트레인',
    ),
    ...combine(millionth, '', spelled(1, '', 'ε', 'strain', 'm/m', 'mm/mm', 'in/in', 'ひずみ')),
    '%': 0.01,
  },
  voltage: { ...spelled(1, 'V', 'volt', 'volts'), mV: 1e-3, uV: 1e-6 },
  bridgeRatio: { 'V/V': 1, 'mV/V': 1e-3, 'uV/V': 1e-6 },
  resistance: { ...spelled(1, 'Ω', 'ohm', 'ohms'), ...spelled(1e3, 'kΩ', 'kohm'), ...spelled(1e6, 'MΩ', 'Mohm') },
  time: {
    ...spelled(1, 's', 'sec', 'secs', 'second', 'seconds'),
    ...spelled(1e-3, 'ms', 'msec'),
    ...spelled(1e-6, 'us', 'usec'),
    ...spelled(1e-9, 'ns', 'nsec'),
    ...spelled(60, 'min', 'minutes'),
    ...spelled(3600, 'h', 'hr', 'hours'),
  },
  frequency: { ...spelled(1, 'Hz', '1/s', 'samples/s'), kHz: 1e3, ...spelled(1 / 60, 'cpm', 'rpm', '1/min') },
  speed: {
    ...combine(span, '/', { s: 1, sec: 1 }),
    ...spelled(1 / 3.6, 'km/h', 'km/hr', 'kmh', 'kph', 'kmph', 'км/ч'),
    ...spelled(0.44704, 'mph', 'mi/h'),
  },
  acceleration: { ...combine(span, '/', { s2: 1 }), g: GRAVITY },
  angle,
  temperature: { K: 1, ...spelled(1, '°C', 'degC'), ...spelled(5 / 9, '°F', 'degF') },
  count: spelled(1, '', 'cycle', 'cycles'),
  ratio: { '': 1, '%': 0.01 },
} satisfies Record<string, Factors>;

export type Dimension = keyof typeof unitFactors;

const CELSIUS_ZERO = 273.15;
const FAHRENHEIT_ZERO = (459.67 * 5) / 9;

export const unitOffsets: Factors = {
  ...spelled(CELSIUS_ZERO, '°C', 'degC'),
  ...spelled(FAHRENHEIT_ZERO, '°F', 'degF'),
};
