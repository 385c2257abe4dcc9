import { max, median, min, rollup, sum } from 'd3-array';
import { spanOf } from '#app/analysis/gauge-figures.ts';
import type { StaticRun } from '#app/analysis/result.ts';
import { type LoadRange, rateOver } from '#app/analysis/static/mean-curve.ts';
import { USUAL_MODULUS } from '#app/campaign/test.ts';
import { isPlaced, onOneHalf, readsBendingStress } from '#app/gauges/gauge.ts';
import type { NamedRelation } from '#app/gauges/health/check-health.ts';
import { margins } from '#app/margins/margins.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { isOnHelper, lowestShare } from '#app/verdict/across-runs.ts';
import { boundIfLow, isHarmless } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, type Finding } from '#app/verdict/finding.ts';
import { boundAtPeak, standIn } from '#app/verdict/stand-in.ts';

// Rule 5. The gauges, the load, the travel and the model all say how much the spring is stressed.

const roles = ['load', 'displacement'] as const;
type Role = (typeof roles)[number];

function relationTo(role: Role, { isReliable, measured }: Reading): NamedRelation | undefined {
  return isReliable ? measured.health.witnesses.find(({ name, isGauge }) => !isGauge && name === role) : undefined;
}

/** A mean that the gauge itself measured, from the free spring. */
function standingStress({ run, measured, isReliable }: Reading): number | undefined {
  const isMeasured = isReliable && run.result.zeroState === 'free' && run.result.kind === 'dynamic';
  return isMeasured && 'meanStress' in measured ? Math.abs(measured.meanStress - measured.baseline) : undefined;
}

const frictionOf = ({ test }: Evidence): number =>
  packOf(test.spring)?.leaves.length === 1 ? 0 : margins.frictionStress;

const highestOf = (ratios: (number | undefined)[]): number | undefined => max(ratios, (ratio) => ratio);

/** Neither one gauge that is wrong nor a few that read little can lower both the median and the weighted mean. */
function staticRatio({ gauges }: StaticRun): number | undefined {
  const compared = gauges.flatMap(({ deviation, predictedStressPerLoad }) =>
    deviation === null ? [] : { ratio: Math.abs(1 + deviation), weight: predictedStressPerLoad! ** 2 },
  );
  const mean = sum(compared, ({ ratio, weight }) => ratio * weight) / sum(compared, ({ weight }) => weight);
  return highestOf([median(compared, ({ ratio }) => ratio), mean]);
}

/**
 * What the gauges read over what the model gives, for the load and for the travel. The level is the surest measure.
 * Without it, the swing is that away from any stop, and `friction` of it may be lost.
 */
function ratiosToModel({ analysis }: Evidence, run: RunEvidence, friction: number): (number | undefined)[] {
  const { result, readings } = run;
  const ratioOf = (measure: (reading: Reading) => number | undefined, load: number): number | undefined =>
    median(
      readings,
      (reading) => measure(reading)! / Math.abs(load * (run.expected(reading.gauge.name)?.perLoad ?? NaN)),
    );
  const bySwing = (role: Role, rate: number, lost: number): number | undefined => {
    const { min, max: most, mean } = run.transducer(role) ?? { min: NaN, max: NaN, mean: NaN };
    const swingOf = (reading: Reading): number | undefined => {
      const { measured, size, isReliable } = reading;
      const centre = 'meanStress' in measured ? measured.meanStress : (measured.minStress + measured.maxStress) / 2;
      const [down, up] = [centre - measured.minStress, measured.maxStress - centre];
      const sense = relationTo(role, reading)?.slope ?? 0;
      const swing =
        sense === 0 || result.kind === 'static'
          ? Math.max(down, up)
          : sense > 0 === mean - min < most - mean
            ? down
            : up;
      return isReliable && result.kind !== 'rest' ? swing + (lost * size) / run.highest : undefined;
    };
    return ratioOf(swingOf, rate * (result.kind === 'static' ? (most - min) / 2 : Math.min(mean - min, most - mean)));
  };
  const load = run.transducer('load');
  // A load cell that was zeroed on the standing vehicle says nothing of the level.
  const carried = load && Math.abs(load.mean) > (load.max - load.min) / 4 ? load.mean : run.settings.carriedLoad;
  const byLevel = carried === undefined ? undefined : ratioOf(standingStress, carried);
  if (byLevel !== undefined) return [byLevel];
  const byLoad = result.kind === 'static' ? staticRatio(result) : bySwing('load', 1, friction);
  const byTravel = bySwing('displacement', result.scaledModel?.rate ?? NaN, 0);
  // A modulus that is too low lowers the gauges and the model's stress per travel alike, so the travel cannot gainsay the load.
  const trust = byLoad === undefined ? 1 : Math.min(1, (analysis.modulus ?? Infinity) / USUAL_MODULUS);
  return [byLoad, byTravel && trust * byTravel];
}

/** For each run, its gauges' measure over that of the run in which they are highest, among those that `isFit` to judge it. */
function ratiosAmong(
  runs: readonly RunEvidence[],
  measure: (reading: Reading) => number | undefined,
  isFit: (other: RunEvidence, run: RunEvidence) => boolean = () => true,
): Map<RunEvidence, number> {
  const usual = rollup(
    runs.flatMap(({ readings }) => readings),
    (own) => median(own, measure),
    ({ gauge }) => gauge,
  );
  const scored = runs.flatMap((run) => {
    const score = median(run.readings, (reading) => measure(reading)! / usual.get(reading.gauge)!);
    return score ? { run, score } : [];
  });
  return new Map(
    scored.flatMap(({ run, score }) => {
      const best = max(scored, (other) => (other.run !== run && isFit(other.run, run) ? other.score : undefined));
      return best ? [[run, score / best]] : [];
    }),
  );
}

function swingOf(run: RunEvidence, role: Role): number {
  const { min = 0, max: most = 0 } = run.transducer(role) ?? {};
  return most - min;
}

function runsDiffer(evidence: Evidence): Finding<{ ratio: number; of: 'response' | 'level' }>[] {
  const runs = evidence.runs.filter(({ result }) => result.leafAlone === null);
  const byRole = roles.map((role) =>
    ratiosAmong(
      runs,
      (reading) => Math.abs(relationTo(role, reading)?.slope ?? NaN),
      // Leaves that stick are stiffer, so a small swing cannot judge a large one.
      (other, run) => swingOf(other, role) > margins.largeSwing * swingOf(run, role),
    ),
  );
  const levelOf = (reading: Reading): number => standingStress(reading)! / (reading.run.settings.carriedLoad ?? 1);
  const isWeighed = ({ settings }: RunEvidence): boolean => settings.carriedLoad !== undefined;
  const levels = ratiosAmong(evidence.roadRuns, levelOf, (other, run) => isWeighed(other) === isWeighed(run));
  return runs.flatMap((run) => {
    const [byLoad, byTravel] = byRole.map((ratios) => ratios.get(run));
    // Friction takes a part of each swing of the load, and of a small swing that is most.
    const unstuck = 1 + (2 * frictionOf(evidence)) / max(run.readings, ({ measured }) => spanOf(measured))!;
    const response = highestOf([byLoad! * unstuck < margins.belowOther ? byLoad : byLoad && 1, byTravel]);
    const level = levels.get(run);
    const ratio = highestOf([response, level]);
    if (!ratio || ratio >= margins.belowOther) return [];
    // A lower level alone may be that of an empty vehicle.
    const mayBeLighter = response === undefined && !isWeighed(run) && ratio > margins.lightestLoad;
    const bounds = mayBeLighter ? [] : run.readings.map((reading) => boundIfLow(evidence, reading, ratio));
    const of = response === undefined ? 'level' : 'response';
    return { run: run.name, cause: of, facts: { ratio, of }, bounds };
  });
}

/** It follows nothing, while other gauges swing as those of a spring do. It hardly moves, or it is high on what is surely a spring. */
function isSilent(evidence: Evidence, reading: Reading): boolean {
  const { run, gauge, measured, size } = reading;
  const liveliest = max(run.readings, (other) => ('amplitude' in other.measured ? other.measured.amplitude : 0))!;
  if (!('amplitude' in measured) || measured.health.witnesses.length > 0 || liveliest < margins.frictionStress)
    return false;
  const othersAgree = run.readings.some((other) => other.measured.health.witnesses.length > 0);
  const isHigh = othersAgree && readsBendingStress(gauge) && size > margins.weightyStress * run.highest;
  const isStray = isHigh && measured.health.faults.length === 0 && (run.result.distance !== null || isPlaced(gauge));
  return (isStray || measured.amplitude < margins.faintChange * liveliest) && !isOnHelper(evidence, reading);
}

/** A typed baseline hides a low response in the peak, so the swing is set against that of each gauge on the same half. */
function shareOfSwing(evidence: Evidence, { run, gauge, measured }: Reading): number | undefined {
  if (measured.baseline === 0) return undefined;
  const perLoad = (name: string): number => run.expected(name)?.perLoad ?? NaN;
  const share = max(measured.health.witnesses, ({ name, slope, isGauge }) =>
    isGauge && onOneHalf(gauge, run.reading(name)?.gauge ?? {})
      ? Math.abs((slope * perLoad(name)) / perLoad(gauge.name))
      : undefined,
  );
  const mayStick = spanOf(measured) / share! < 2 * frictionOf(evidence);
  return share! < margins.belowOther && !mayStick ? share : undefined;
}

/** `share` is null for a gauge that is silent. */
function lowReading(evidence: Evidence, reading: Reading): { share: number | null; bound: Bound } | undefined {
  const { run, gauge, size } = reading;
  const [expected, swing] = [run.expected(gauge.name), shareOfSwing(evidence, reading)];
  if (expected?.isLow)
    return {
      share: size / expected.stress,
      bound: boundAtPeak(evidence, run.reading(expected.beside)!, gauge, expected.stress),
    };
  const share = swing ?? lowestShare(evidence, reading);
  if (share! < margins.belowOther) return { share: share!, bound: boundIfLow(evidence, reading, share!) };
  return isSilent(evidence, reading) ? { share: null, bound: standIn(evidence, run, gauge) } : undefined;
}

const agrees = (ratio: number | undefined): boolean => Math.abs((ratio ?? 0) - 1) < margins.modelError;

export const agreementOfResponses = {
  /** The gauges are right if either the load or the travel bears them out. */
  'below-model': doubtKind((evidence) => {
    const friction = frictionOf(evidence);
    const ratios = new Map(evidence.runs.map((run) => [run, highestOf(ratiosToModel(evidence, run, friction))]));
    // The mistake may be in every run, but for those that show otherwise.
    const unchecked = evidence.runs.filter((run) => ratios.get(run) === undefined);
    const low = [...ratios].filter(
      (entry): entry is [RunEvidence, number] => entry[1]! > 0 && entry[1]! < margins.belowOther,
    );
    return low.map(([run], index) => {
      const ratio = min(ratiosToModel(evidence, run, 0), (each) => each)!;
      const readings = [run, ...(index === 0 ? unchecked : [])].flatMap((each) => each.readings);
      return {
        run: run.name,
        facts: { ratio },
        bounds: readings.map((reading) => boundIfLow(evidence, reading, ratio)),
      };
    });
  }),

  'runs-differ': doubtKind(runsDiffer),

  'reads-low': doubtKind((evidence) =>
    evidence.readings.flatMap((reading) => {
      const low = lowReading(evidence, reading);
      if (!low) return [];
      const isMinor = isHarmless(reading.run, low.bound) && (low.share ?? 0) > margins.significantStress;
      return { ...reading.names, facts: { share: low.share }, bounds: [low.bound], isMinor };
    }),
  ),

  /**
   * If the stresses bear the model out, for the load or for the travel, then its rate is right too. But the travel may take
   * in the give of the rig and the bushes, so a softer rate stands where it lies between the two limits of the drawing.
   */
  'rate-model': doubtKind(({ staticRuns, test: { limits } }) =>
    staticRuns.flatMap(({ name, result }) => {
      const [model, perLoad] = [result.model, staticRatio(result)];
      if (result.leafAlone || typeof model?.rateDeviation !== 'number' || perLoad === undefined) return [];
      const ratio = 1 + model.rateDeviation;
      if (agrees(ratio) || !(agrees(perLoad) || agrees(perLoad * ratio))) return [];
      const tolerances = [{ min: limits.minRate, max: limits.maxRate }, ...(limits.rates ?? [])];
      const isAsDrawn = ratio < 1 && ratio > margins.softestRig && tolerances.some(({ min, max }) => min && max);
      const rates = (range: LoadRange): number | undefined => {
        const { rate } = rateOver(result.loadDeflection!.curves, range);
        return rate === null ? undefined : rate / ratio;
      };
      return {
        run: name,
        facts: { ratio },
        could: isAsDrawn ? {} : { minRate: model.rate, maxRate: model.rate, rates },
        isMinor: !isAsDrawn,
      };
    }),
  ),

  'rate-range': doubtKind(({ staticRuns }) =>
    staticRuns.flatMap(({ name, result: { leafAlone, loadDeflection } }) => {
      const { rate, middleRate } = loadDeflection ?? {};
      if (leafAlone || !rate || !middleRate || Math.abs(middleRate / rate - 1) < margins.sameRate) return [];
      const could = { minRate: middleRate, maxRate: middleRate };
      return { run: name, facts: { ratio: middleRate / rate }, could, isMinor: true };
    }),
  ),

  'suspect-gauges': doubtKind(({ staticRuns }) =>
    staticRuns.flatMap(({ name, result: { gauges, model } }) => {
      const suspects = gauges.filter(({ suspicion }) => suspicion).map((gauge) => gauge.name);
      if (suspects.length === 0 || typeof model?.rmsErrorOfAll !== 'number') return [];
      return { run: name, facts: { suspects }, could: { maxModelError: model.rmsErrorOfAll }, isMinor: true };
    }),
  ),
};
