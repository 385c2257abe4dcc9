import type { BridgeType } from '#app/gauges/bridge-types.ts';
import { bridgeStrain } from '#app/gauges/bridge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import { scaleInPlace } from '#main/import/binary/number-types.ts';
import type { Properties } from './metadata.ts';

const STORED_SAMPLES = 0xffffffff;
const DEEPEST_CHAIN = 8;

/** Turns a block of a channel's stored inputs into values, in an array of its own. */
export type Scale = (inputs: readonly Float64Array[]) => Float64Array;

/** A scale that is unknown or incomplete. The message says which. */
export class UnusableScale extends Error {}

/** One scale's properties, without their `NI_Scale[i]_Type_` prefix. */
interface Step {
  number(key: string, fallback?: number): number;
  list(key: string, defaultSize?: number): number[];
  input(key?: string): Scale;
}

const bridges: Readonly<Record<number, BridgeType>> = {
  10183: 'full-bending',
  10184: 'full-bending-poisson',
  10185: 'full-axial-poisson',
  10188: 'half-poisson',
  10189: 'half-bending',
  10271: 'quarter',
  10272: 'quarter',
};

function mapped(input: Scale, convert: (value: number) => number): Scale {
  return (inputs) => {
    const values = input(inputs);
    for (let index = 0; index < values.length; index++) values[index] = convert(values[index]!);
    return values;
  };
}

function combined(step: Step, leftSign: number): Scale {
  const [left, right] = [step.input('Left_Operand_Input_Source'), step.input('Right_Operand_Input_Source')];
  return (inputs) => {
    const others = left(inputs);
    return right(inputs).map((value, index) => value + leftSign * others[index]!);
  };
}

/** Against what their names suggest, the "scaled" values are the inputs: so npTDMS reads them, to match NI's Excel add-in. */
function table(step: Step): Scale {
  const [from, to] = [step.list('Scaled_Values'), step.list('Pre_Scaled_Values')];
  if (from[0]! > from.at(-1)!) [from, to].forEach((values) => values.reverse());
  if (from.length < 2 || from.length !== to.length || from.some((value, index) => value <= from[index - 1]!)) {
    throw new UnusableScale('a table that is not in order');
  }
  return mapped(step.input(), (value) => (Number.isNaN(value) ? NaN : interpolate(from, to, value)));
}

function strain(step: Step): Scale {
  const bridge = bridges[step.number('Configuration')];
  if (!bridge) throw new UnusableScale(`the bridge configuration ${step.number('Configuration')}`);
  const excitation = step.number('Voltage_Excitation');
  const leadResistance = step.number('Lead_Wire_Resistance', 0);
  const strainOf = bridgeStrain({
    bridge,
    gaugeFactor: step.number('Gage_Factor'),
    poisson: step.number('Poisson_Ratio', /poisson/.test(bridge) ? undefined : 0),
    gaugeResistance: leadResistance ? step.number('Gage_Resistance') : undefined,
    leadResistance,
    zeroRatio: step.number('Initial_Bridge_Voltage', 0) / excitation,
    gain: step.number('Bridge_Shunt_Calibration_Gain_Adjustment', 1),
  });
  return mapped(step.input(), (volts) => strainOf(volts / excitation));
}

const scaleTypes: Readonly<Record<string, (step: Step) => Scale>> = {
  Linear(step) {
    const [input, slope, intercept] = [step.input(), step.number('Slope'), step.number('Y_Intercept')];
    return (inputs) => scaleInPlace(input(inputs), slope, intercept);
  },
  Polynomial(step) {
    const coefficients = step.list('Coefficients', 4);
    return mapped(step.input(), (value) => coefficients.reduceRight((sum, term) => sum * value + term, 0));
  },
  Table: table,
  Strain: strain,
  Add: (step) => combined(step, 1),
  Subtract: (step) => combined(step, -1),
  AdvancedAPI: (step) => step.input(),
};

/** How many scales the properties ask for: none once the samples are scaled. */
export function scaleCount(properties: Properties): number {
  if (properties.get('NI_Scaling_Status') === 'scaled') return 0;
  const stated = properties.get('NI_Number_Of_Scales');
  if (typeof stated === 'number') return stated;
  const indices = [...properties.keys()].map((key) => Number(/^NI_Scale\[(\d+)\]_Scale_Type$/.exec(key)?.[1] ?? -1));
  return indices.reduce((highest, index) => Math.max(highest, index), -1) + 1;
}

/** The last scale, fed through the chain of its inputs. `scalerIds` are those of a DAQmx channel's stored inputs. */
export function buildScale(properties: Properties, scalerIds: readonly number[]): Scale {
  const build = (index: number, depth: number): Scale => {
    const type = properties.get(`NI_Scale[${index}]_Scale_Type`);
    if (type === undefined) {
      // The mark for the stored samples is unsigned, but some writers store it as a signed −1.
      const place = index >>> 0 === STORED_SAMPLES && scalerIds.length <= 1 ? 0 : scalerIds.indexOf(index);
      if (place < 0) throw new UnusableScale('a scale that the file does not describe');
      return (inputs) => inputs[place]!.slice();
    }
    if (!Object.hasOwn(scaleTypes, type)) throw new UnusableScale(`a scale of type ${type}`);
    if (depth > DEEPEST_CHAIN) throw new UnusableScale('scales that feed each other');
    const number: Step['number'] = (key, fallback) => {
      const value = properties.get(`NI_Scale[${index}]_${type}_${key}`) ?? fallback;
      if (typeof value === 'number' && Number.isFinite(value)) return value;
      throw new UnusableScale(`a ${type} scale without its ${key.replaceAll('_', ' ')}`);
    };
    return scaleTypes[type]!({
      number,
      list(key, defaultSize) {
        const length = Math.min(number(`${key}_Size`, defaultSize), properties.size);
        return Array.from({ length }, (_, place) => number(`${key}[${place}]`));
      },
      input: (key = 'Input_Source') => build(number(key, STORED_SAMPLES), depth + 1),
    });
  };
  return build(scaleCount(properties) - 1, 0);
}
