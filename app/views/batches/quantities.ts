import { isSameRange } from '#app/analysis/static/mean-curve.ts';
import type { Inspection } from '#app/springs/specimen.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { MeasuredSpring } from '#app/verdict/evidence.ts';
import { type Drawing, typedHardness, typedLoadedCamber } from '#app/verdict/inspection.ts';
import { type CheckName, type LimitCheck, requirementsOf, type Tolerance } from '#app/verdict/limits.ts';
import { checkLabel, checkTitle } from '#app/views/verdict/checks.ts';

/** A column of an inspection. */
export interface Quantity extends Pick<Tolerance, 'min' | 'max'> {
  key: string;
  title: string;
  kind: Kind;
  /** The specification has its value without a tolerance, or the other way round. */
  isHalfGiven?: boolean;
  /** Typed, or else from the file. */
  value(measured: MeasuredSpring): number | undefined;
  typed(inspection: Inspection): number | undefined;
  withTyped(inspection: Inspection, value: number | undefined): Inspection;
  isOf(check: LimitCheck): boolean;
}

function plain(
  key: 'freeCamber' | 'loadedCamber' | 'rate' | 'set' | 'hardness',
  kind: Kind,
  names: CheckName[],
  { limits, halfGiven }: Drawing,
): Quantity {
  const ends = names.flatMap((name) => requirementsOf(name, limits[name]));
  return {
    key,
    kind,
    title: checkLabel(names[0]!),
    isHalfGiven: halfGiven.includes(names[0]!),
    min: ends.find(({ bound }) => bound === 'at least')?.limit,
    max: ends.find(({ bound }) => bound === 'at most')?.limit,
    value: (measured) => measured[key] ?? undefined,
    typed: (inspection) => inspection[key],
    withTyped: (inspection, value) => ({ ...inspection, [key]: value }),
    isOf: ({ name }) => names.includes(name),
  };
}

function ofRanges({ limits: { rates = [] } }: Drawing, units: DisplayUnits): Quantity[] {
  return rates.map(({ min, max, ...range }, index) => ({
    key: `rate${index + 1}`,
    kind: 'rate',
    title: checkTitle({ name: 'rates', range }, units),
    min,
    max,
    value: ({ ranges }) => ranges[index]!.rate ?? undefined,
    typed: (inspection) => inspection.rates?.find((each) => isSameRange(each, range))?.rate,
    withTyped(inspection, rate) {
      const others = inspection.rates?.filter((each) => !isSameRange(each, range)) ?? [];
      return { ...inspection, rates: rate === undefined ? others : [...others, { ...range, rate }] };
    },
    isOf: (check) => check.range !== undefined && isSameRange(check.range, range),
  }));
}

export function quantitiesOf(drawing: Drawing, units: DisplayUnits): Quantity[] {
  const { checkLoad, hardnessScale } = drawing;
  const [rate, ranges] = [plain('rate', 'rate', ['minRate', 'maxRate'], drawing), ofRanges(drawing, units)];
  return [
    plain('freeCamber', 'length', ['freeCamber'], drawing),
    {
      ...plain('loadedCamber', 'length', ['loadedCamber'], drawing),
      ...(checkLoad !== undefined && { title: `Camber at ${units.formatInput(checkLoad, 'force')}` }),
      typed: (inspection) => typedLoadedCamber(inspection, drawing),
      withTyped: (inspection, loadedCamber) => ({ ...inspection, loadedCamber, checkLoad }),
    },
    ...(ranges.length === 0 || rate.min !== undefined || rate.isHalfGiven ? [rate] : []),
    ...ranges,
    plain('set', 'length', ['maxSet'], drawing),
    {
      ...plain('hardness', 'number', ['hardness'], drawing),
      title: `Hardness, ${hardnessScale}`,
      typed: (inspection) => typedHardness(inspection, drawing),
      withTyped: (inspection, hardness) => ({ ...inspection, hardness, hardnessScale }),
    },
  ];
}

/** `72 to 84`, in the unit shown. */
export function toleranceText({ min, max, kind }: Quantity, units: DisplayUnits): string {
  const [low, high] = [min, max].map((end) => (end === undefined ? '' : formatPlain(units.fromSi(end, kind), 5)));
  if (low && high) return `${low} to ${high}`;
  return low ? `at least ${low}` : high ? `at most ${high}` : 'no limit';
}
