import { type LimitName, USUAL_MODULUS } from '#app/campaign/test.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { boundIfLow, damageIf } from '#app/verdict/bounds.ts';
import type { Evidence, Reading } from '#app/verdict/evidence.ts';
import { doubtKind, type Finding } from '#app/verdict/finding.ts';
import { limits, type Requirement, requirementsOf, worstFigure } from '#app/verdict/limits.ts';

// Rule 5. What was typed must be something that a spring or a gauge can have.

const USUAL_GAUGE_FACTOR = 2;
const MILLION = 1e6;

/** Those whose stress is worked out with the modulus, if that is none that a leaf can have. */
function withOddModulus({ analysis: { modulus }, readings }: Evidence): Reading[] {
  const isOdd = modulus !== null && modulus < margins.leastModulus;
  return isOdd ? readings.filter(({ measured }) => !findUnit(measured.unit, 'stress')) : [];
}

function oddGaugeFactor({ calibration }: Gauge): number | undefined {
  const factor = calibration && 'gaugeFactor' in calibration ? calibration.gaugeFactor : USUAL_GAUGE_FACTOR;
  const isOfSemiconductor = factor >= margins.leastSemiconductor && factor <= margins.mostSemiconductor;
  return factor > margins.mostFoilFactor && !isOfSemiconductor ? factor : undefined;
}

export function hasImplausibleScale(evidence: Evidence): boolean {
  return withOddModulus(evidence).length > 0 || evidence.test.gauges.some(oddGaugeFactor);
}

function oddityOf(
  { curve }: FatigueSettings,
  strength = margins.strongestSteel,
): 'strength' | 'slope' | 'amplitude' | undefined {
  if (strength > margins.strongestSteel) return 'strength';
  if (curve.slope > margins.flattestCurve) return 'slope';
  const amplitude = curve.amplitude * (curve.cycles / MILLION) ** (1 / curve.slope);
  return amplitude > margins.mostFatigueRatio * strength || amplitude + curve.mean > strength ? 'amplitude' : undefined;
}

/** Limits that no spring could miss. */
const cannotBeMissed: Record<LimitName, (limit: number, bound: Requirement['bound']) => boolean> = {
  maxStress: (limit) => limit > margins.mostStress,
  minLifeDistance: (limit) => limit < margins.leastLifeLimit,
  minLifeRepeats: () => false,
  minCycles: () => false,
  minRate: (limit) => limit < margins.softestSpring,
  maxRate: (limit) => limit > margins.stiffestSpring,
  rates: (limit, bound) => cannotBeMissed[bound === 'at least' ? 'minRate' : 'maxRate'](limit, bound),
  maxSet: (limit) => limit >= margins.mostSet,
  maxModelError: (limit) => limit >= 1,
};

/** A life of under 1000 km that the spring exceeds many times over may be a bare number of kilometres. */
function lifeIfInKilometres(evidence: Evidence, limit: number): number | undefined {
  const life = worstFigure('minLifeDistance', evidence)?.value ?? 0;
  return limit < 1000 * margins.leastLifeLimit && life > margins.farAboveLimit * limit ? life / 1000 : undefined;
}

export const agreementOfSettings = {
  /** A part that is no leaf spring may be of any material, unless it is driven or limited as one. */
  modulus: doubtKind((evidence) => {
    const [readings, modulus] = [withOddModulus(evidence), evidence.analysis.modulus!];
    if (readings.length === 0) return [];
    const { test, roadRuns } = evidence;
    const isSpring = packOf(test.spring) ?? (roadRuns.length > 0 || test.limits.maxStress! > margins.leastRoadStress);
    const inDoubt = isSpring ? readings : [];
    return [
      { facts: { modulus }, bounds: inDoubt.map((reading) => boundIfLow(evidence, reading, modulus / USUAL_MODULUS)) },
    ];
  }),

  'gauge-factor': doubtKind((evidence) =>
    evidence.test.gauges.flatMap((gauge) => {
      const factor = oddGaugeFactor(gauge);
      if (!factor) return [];
      const bounds = evidence
        .readingsOf(gauge.name)
        .map((reading) => boundIfLow(evidence, reading, USUAL_GAUGE_FACTOR / factor));
      return { gauge: gauge.name, cause: String(factor), facts: { factor }, bounds };
    }),
  ),

  curve: doubtKind(({ fatigue, strength }) => {
    const oddity = fatigue && oddityOf(fatigue, strength);
    return oddity ? [{ facts: { oddity }, opens: ['life'] }] : [];
  }),

  /** With neither a mean nor a strength, nothing says that the curve is not one of such springs at their own mean. */
  'curve-mean': doubtKind(({ fatigue, strength, dynamicRuns, test }) => {
    if (fatigue?.meanStress !== 'none') return [];
    const meanStress = (strength ?? 0) > fatigue.curve.mean ? 'goodman' : 'swt';
    const corrected = { ...fatigue, tensileStrength: strength, meanStress } as const;
    const bounds = dynamicRuns
      .flatMap(({ readings }) => readings)
      .flatMap(({ names, measured }) => {
        const damage = damageIf(measured.fatigue, { gain: 1, offset: 0 }, fatigue, corrected);
        return damage > margins.damageWorthNoting * (measured.damage ?? Infinity) ? { ...names, damage } : [];
      });
    const isStated = fatigue.curve.mean > 0 || strength !== undefined;
    const isMinor =
      fatigue.curve.mean <= 0 && (test.limits.minLifeDistance ?? test.limits.minLifeRepeats) === undefined;
    return bounds.length > 0 ? [{ facts: {}, bounds: isStated ? bounds : [], isMinor }] : [];
  }),

  limit: doubtKind((evidence) =>
    (Object.keys(cannotBeMissed) as LimitName[]).flatMap((name) =>
      requirementsOf(name, evidence.test.limits[name]).flatMap(
        ({ limit, bound }): Finding<{ name: LimitName; limit: number }>[] => {
          const facts = { name, limit };
          if (cannotBeMissed[name](limit, bound)) return [{ facts, opens: [limits[name].subject] }];
          const life = name === 'minLifeDistance' ? lifeIfInKilometres(evidence, limit) : undefined;
          return life === undefined ? [] : [{ facts, could: { [name]: life }, isMinor: true }];
        },
      ),
    ),
  ),
};
