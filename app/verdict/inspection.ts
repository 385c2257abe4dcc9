// A specimen against its spring's specification, by the records that judge a static run.
import { z } from 'zod';
import type { LoadDeflection } from '#app/analysis/result.ts';
import { isSameRange, rateOver, travelAt } from '#app/analysis/static/mean-curve.ts';
import { specifiedSettings } from '#app/campaign/specified-test.ts';
import type { RateRange } from '#app/springs/installed/schema.ts';
import { checkLoadOf, lengthRange } from '#app/springs/installed/specification.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { sameContent } from '#app/springs/same-content.ts';
import type { Inspection, Specimen } from '#app/springs/specimen.ts';
import type { Spring } from '#app/springs/spring.ts';
import { rateWithoutFriction } from '#app/verdict/rules/unseen/loads.ts';
import type { MeasuredSpring } from './evidence.ts';
import { checksOfSpring, type CheckName, type GivenLimits, type LimitCheck, meets, type Tolerance } from './limits.ts';
import type { Verdict } from './result.ts';

const keptCurveSchema = z.object({
  curves: z.array(
    z.object({
      loads: z.array(z.number()).min(2),
      travels: z.array(z.number()).min(2),
      branch: z.enum(['loading', 'unloading']).optional(),
    }),
  ),
  isFromNoLoad: z.boolean(),
  stages: z.array(z.object({ from: z.number(), to: z.number(), rate: z.number() })),
  rate: z.number().nullable(),
  set: z.number().nullable(),
});
type KeptCurve = z.output<typeof keptCurveSchema>;

/** Enough of a static run to judge it again when the specification changes. */
export function curveText(measured: LoadDeflection): string {
  const shortened = (_: string, value: unknown): unknown => (typeof value === 'number' ? +value.toPrecision(7) : value);
  return JSON.stringify(keptCurveSchema.parse(measured), shortened);
}

/** An imported catalogue may hold any text there. */
function curveIn({ file }: Inspection): KeptCurve | undefined {
  try {
    return file?.curve ? keptCurveSchema.parse(JSON.parse(file.curve)) : undefined;
  } catch {
    return undefined;
  }
}

/** What a spring's specification asks of each specimen. */
export interface Drawing {
  limits: GivenLimits & { rates?: readonly RateRange[] | undefined };
  checkLoad: number | undefined;
  hardnessScale: string;
  /** Those with a value and no tolerance, or the other way round. */
  halfGiven: CheckName[];
}

const toleranced = [
  ['freeCamber', 'freeCamber', 'freeCamberTolerance'],
  ['loadedCamber', 'loadedCamber', 'camberTolerance'],
  ['minRate', 'rate', 'rateTolerance'],
] as const;

export function drawingOf(spring: Spring): Drawing {
  const pack = packOf(spring);
  const { specification = {} } = pack ?? {};
  const about = (nominal: number | undefined, tolerance: number | undefined): Tolerance[] => {
    const { minimum: min, maximum: max } = lengthRange(nominal, tolerance);
    return [{ min, max }];
  };
  const limits = {
    ...specifiedSettings(spring).limits,
    freeCamber: about(specification.freeCamber, specification.freeCamberTolerance),
    loadedCamber: about(specification.loadedCamber, specification.camberTolerance),
    hardness: [{ min: specification.minHardness, max: specification.maxHardness }],
  };
  const halfGiven = toleranced.flatMap(([name, ...keys]) =>
    keys.filter((key) => specification[key] !== undefined).length === 1 ? name : [],
  );
  const { hardnessScale = 'HB' } = specification;
  return { limits, checkLoad: pack && checkLoadOf(pack), hardnessScale, halfGiven };
}

export function typedHardness(typed: Inspection, { hardnessScale }: Drawing): number | undefined {
  return (typed.hardnessScale ?? hardnessScale) === hardnessScale ? typed.hardness : undefined;
}

export function typedLoadedCamber(typed: Inspection, { checkLoad }: Drawing): number | undefined {
  return sameContent(typed.checkLoad ?? checkLoad, checkLoad) ? typed.loadedCamber : undefined;
}

function loadedCamberBy(
  curve: KeptCurve | undefined,
  { freeCamber }: Inspection,
  { checkLoad }: Drawing,
): number | undefined {
  if (!curve?.isFromNoLoad || freeCamber === undefined || checkLoad === undefined) return undefined;
  const [travel] = curve.curves.flatMap((each) => travelAt(each, checkLoad) ?? []);
  return travel === undefined ? undefined : freeCamber - travel;
}

export interface InspectedSpecimen {
  specimen: Specimen;
  curve: KeptCurve | undefined;
  measured: MeasuredSpring;
  /** One that friction could reverse is not judged, and neither is one that only a typed value meets. */
  checks: LimitCheck[];
  /** Those that the file fails, whatever is typed. */
  failedByFile: LimitCheck[];
  outcome: Verdict['outcome'];
}

/** The worst of some outcomes. With none, nothing has been shown. */
export function worstOutcome(outcomes: readonly Verdict['outcome'][]): Verdict['outcome'] {
  return (['fail', 'incomplete', 'no-limits', 'pass'] as const).find((each) => outcomes.includes(each)) ?? 'incomplete';
}

export const outcomeOfCheck = ({ passed }: LimitCheck): Verdict['outcome'] =>
  passed === null ? 'incomplete' : passed ? 'pass' : 'fail';

function measuredSpring(
  name: string,
  typed: Inspection,
  curve: KeptCurve | undefined,
  drawing: Drawing,
): MeasuredSpring {
  return {
    name,
    freeCamber: typed.freeCamber,
    loadedCamber: typedLoadedCamber(typed, drawing) ?? loadedCamberBy(curve, typed, drawing),
    rate: typed.rate ?? curve?.rate ?? null,
    stages: curve?.stages ?? [],
    ranges: (drawing.limits.rates ?? []).map(
      (range) => typed.rates?.find((each) => isSameRange(each, range)) ?? rateOver(curve?.curves ?? [], range),
    ),
    set: typed.set ?? curve?.set ?? null,
    hardness: typedHardness(typed, drawing),
  };
}

export function inspect(specimen: Specimen, drawing: Drawing): InspectedSpecimen {
  const { name, inspection: typed = {} } = specimen;
  const curve = curveIn(typed);
  const measured = measuredSpring(name, typed, curve, drawing);
  // The loaded camber of a file rests on a typed free camber, so one that was measured says more.
  const byFile = checksOfSpring(measuredSpring(name, {}, curve, drawing), drawing.limits);
  const checks = checksOfSpring(measured, drawing.limits).map((check, index) => {
    const could = check.range && rateWithoutFriction(measured, check.range);
    const isOpen = byFile[index]!.passed === false || (could && !meets(check, could));
    return check.passed && isOpen ? { ...check, passed: null } : check;
  });
  const outcome = checks.length > 0 ? worstOutcome(checks.map(outcomeOfCheck)) : 'no-limits';
  return { specimen, curve, measured, checks, failedByFile: byFile.filter(({ passed }) => passed === false), outcome };
}
