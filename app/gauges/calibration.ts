import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { applyLine } from '#app/recordings/samples.ts';
import { type DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { dimensionOf } from '#app/units/kinds.ts';
import { mayBeGarbled, WRONG_ENCODING } from '#app/units/title.ts';
import { bridgeNames } from './bridge-types.ts';
import { bridgeStrain, shuntStrain } from './bridge.ts';
import type { Calibration, CalibrationBy, MeasuredKind, TransducerCalibration } from './calibration-settings.ts';
import { findSquareWave } from './square-wave.ts';

export interface RawChannel {
  /** What a message calls it, such as `Gauge 104` or `Channel "Load"`. */
  label: string;
  unit: string;
  samples: Samples;
  /** For the description of its calibration. */
  units?: DisplayUnits;
}

interface Scale {
  /** One raw reading in SI. It is monotonic, so it also converts a minimum and a maximum, though it may swap them. */
  convert(reading: number): number;
  /** The conversion in words, to list with the results. */
  description: string;
  /** How many samples at the start are a calibration wave. They read as missing. */
  skipped: number;
}

export interface CalibratedChannel extends Scale {
  samples: Samples;
}

const AS_RECORDED: CalibrationBy<'unit'> = { method: 'unit', reversed: false, gain: 1 };

const usualUnits: Record<MeasuredKind, string> = {
  strain: 'µε, m/m or MPa',
  force: 'N, kN or kgf',
  length: 'mm or in',
  pressure: 'kPa, bar or kgf/cm²',
  acceleration: 'm/s² or g',
  roadSpeed: 'km/h, mph or m/s',
};

function unitScale({ label, unit }: RawChannel, kind: MeasuredKind, gain: number): Scale {
  const found = findUnit(unit, dimensionOf(kind));
  if (found) {
    const factor = found.factor * gain;
    const description = `recorded in ${unit}${gain === 1 ? '' : `, times ${formatPlain(gain)}`}`;
    return { convert: (reading) => reading * factor, description, skipped: 0 };
  }
  const isElectrical = findUnit(unit, 'voltage') ?? findUnit(unit, 'bridgeRatio') ?? /^counts?$/i.test(unit);
  const remedy = `Give its unit, such as ${usualUnits[kind]}, or a calibration`;
  if (isElectrical) throw new UserError(`${label} is in ${unit}, which needs a calibration. Give it one`, 'ambiguous');
  if (!unit.trim()) throw new UserError(`${label} has no unit. ${remedy}`, 'ambiguous');
  const fault = dimensionsOf(unit).length > 0 ? 'the wrong kind of unit,' : 'the unknown unit';
  const cause = mayBeGarbled(unit) ? `${WRONG_ENCODING} ` : '';
  throw new UserError(`${label} has ${fault} "${unit}". ${cause}${remedy}`, 'ambiguous');
}

function ratioPerReading({ label, unit }: RawChannel, { excitation, amplifierGain }: CalibrationBy<'bridge'>): number {
  const [ratio, voltage] = [findUnit(unit, 'bridgeRatio'), findUnit(unit, 'voltage')];
  if (ratio) return ratio.factor;
  if (voltage && excitation) return voltage.factor / (excitation * amplifierGain);
  throw new UserError(
    voltage
      ? `${label} is in ${unit}, so its bridge calibration needs the excitation voltage`
      : `${label} has a bridge calibration, which needs readings in mV/V or volts, but its unit is "${unit}". ` +
          'Correct the unit, or choose another calibration',
  );
}

function bridgeScale(channel: RawChannel, bridge: CalibrationBy<'bridge'>): Scale {
  const [strainAt, factor] = [bridgeStrain(bridge), ratioPerReading(channel, bridge)];
  const leads =
    bridge.leadResistance > 0 ? `, leads of ${siUnits.formatInput(bridge.leadResistance, 'resistance')}` : '';
  return {
    convert: (reading) => strainAt(reading * factor),
    description: `${bridgeNames[bridge.bridge].toLowerCase()}, gauge factor ${formatPlain(bridge.gaugeFactor)}${leads}`,
    skipped: 0,
  };
}

/** What turns a calibration reading into the channel's unit, as when one is in volts and the other in millivolts. */
function readingFactor({ label, unit }: RawChannel, readingUnit = unit): number {
  if (readingUnit === unit || !unit) return 1;
  const shared = dimensionsOf(readingUnit).find((dimension) => findUnit(unit, dimension));
  if (shared) return findUnit(readingUnit, shared)!.factor / findUnit(unit, shared)!.factor;
  throw new UserError(`${label} is in "${unit}", but was calibrated in "${readingUnit}". Correct one or the other`);
}

type Point = readonly [reading: number, value: number];

function lineThrough([reading, value]: Point, [otherReading, otherValue]: Point): Scale['convert'] {
  const slope = (otherValue - value) / (otherReading - reading);
  return (at) => value + slope * (at - reading);
}

function shuntScale(channel: RawChannel, shunt: CalibrationBy<'shunt'>): Scale {
  const [factor, strain] = [readingFactor(channel, shunt.readingUnit), shuntStrain(shunt)];
  return {
    convert: lineThrough([shunt.zeroReading * factor, 0], [shunt.shuntReading * factor, strain]),
    description: `shunt of ${siUnits.formatInput(shunt.shuntResistance, 'resistance')} as ${siUnits.format(strain, 'strain')}`,
    skipped: 0,
  };
}

function twoPointScale(channel: RawChannel, kind: MeasuredKind, points: CalibrationBy<'two-point'>): Scale {
  const factor = readingFactor(channel, points.readingUnit);
  const first: Point = [points.firstReading * factor, points.firstValue];
  const second: Point = [points.secondReading * factor, points.secondValue];
  const { units = siUnits } = channel;
  const inWords = ([reading, value]: Point): string => `${formatPlain(reading)} as ${units.formatInput(value, kind)}`;
  return { convert: lineThrough(first, second), description: `${inWords(first)} and ${inWords(second)}`, skipped: 0 };
}

function squareWaveScale(channel: RawChannel, kind: MeasuredKind, settings: CalibrationBy<'square-wave'>): Scale {
  const wave = findSquareWave(channel.samples);
  if (!wave) {
    throw new UserError(
      `${channel.label} does not start with a calibration square wave. Read two levels off its signal and calibrate by two points`,
    );
  }
  const { height, zero } = settings;
  const { units = siUnits } = channel;
  const lowerValue = { lower: 0, middle: -height / 2, upper: -height }[zero];
  const levels = `${formatPlain(wave.lower, 4)} to ${formatPlain(wave.upper, 4)}`;
  return {
    convert: lineThrough([wave.lower, lowerValue], [wave.upper, lowerValue + height]),
    description: `square wave from ${levels} as ${units.formatInput(height, kind)}, its ${wave.end} samples left out`,
    skipped: wave.end,
  };
}

function scaleOf(channel: RawChannel, kind: MeasuredKind, calibration: Calibration): Scale {
  switch (calibration.method) {
    case 'unit':
      return unitScale(channel, kind, calibration.gain);
    case 'bridge':
      return bridgeScale(channel, calibration);
    case 'shunt':
      return shuntScale(channel, calibration);
    case 'two-point':
      return twoPointScale(channel, kind, calibration);
    case 'square-wave':
      return squareWaveScale(channel, kind, calibration);
  }
}

function applyScale(
  raw: Samples,
  scale: Scale,
  multiplier: number,
  { reversed, method }: Calibration,
): CalibratedChannel {
  const factor = reversed ? -multiplier : multiplier;
  const convert = (reading: number): number => factor * scale.convert(reading);
  // Every method but the bridge is a straight line, which a loop applies without a call for each sample.
  const [offset, slope] = [convert(0), convert(1) - convert(0)];
  const read = (start: number, count: number, room?: Float64Array): Float64Array => {
    const block = raw.read(start, count, room);
    if (method === 'bridge') for (let at = 0; at < block.length; at++) block[at] = convert(block[at]!);
    else applyLine(block, offset, slope);
    return block.fill(NaN, 0, Math.max(0, scale.skipped - start));
  };
  const description = scale.description + (reversed ? ', polarity reversed' : '');
  return { samples: { length: raw.length, read }, convert, description, skipped: scale.skipped };
}

/** A gauge's channel as stress in Pa, without its baseline: modulus × strain, unless it was recorded as stress. */
export function calibrateGauge(
  channel: RawChannel,
  modulus: number,
  calibration: Calibration = AS_RECORDED,
): CalibratedChannel {
  const isStress = calibration.method === 'unit' && findUnit(channel.unit, 'stress');
  const scale = scaleOf(channel, isStress ? 'pressure' : 'strain', calibration);
  return applyScale(channel.samples, scale, isStress ? 1 : modulus, calibration);
}

/** A load, displacement, pressure, acceleration or speed channel in SI. */
export function calibrateTransducer(
  channel: RawChannel,
  kind: Exclude<MeasuredKind, 'strain'>,
  calibration: TransducerCalibration = AS_RECORDED,
): CalibratedChannel {
  return applyScale(channel.samples, scaleOf(channel, kind, calibration), 1, calibration);
}
