import { spanOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import { margins } from '#app/margins/margins.ts';
import { shortestDistance } from '#app/verdict/bounded-figures.ts';
import { allUnbounded, isSteady } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { doubtKind, type Finding } from '#app/verdict/finding.ts';
import { standIn } from '#app/verdict/stand-in.ts';

// Rule 5. Equal readings are one measurement, and a distance must suit the time that it took.

function overlap({ result: a }: RunEvidence, { result: b }: RunEvidence): boolean {
  const [endOfA, endOfB] = [a, b].map(({ start, duration }) => start + (duration ?? Infinity)) as [number, number];
  const shared = Math.min(endOfA, endOfB) - Math.max(a.start, b.start);
  return !(shared <= (endOfB - b.start) / 2);
}

/** Readings that are written with other digits differ by less than this share of their range. */
const ROUNDED = 2e-4;

/** No two drives give every gauge the same extremes, so one is a copy, though it may be cut or in another unit. */
function sameRoad({ roadRuns }: Evidence, run: RunEvidence): RunEvidence | undefined {
  const place = roadRuns.findIndex((road) => road === run);
  const isCopyIn =
    (other: RunEvidence) =>
    ({ gauge, measured, isReliable }: Reading<DynamicRun>): boolean => {
      const theirs = other.reading(gauge.name)?.measured;
      const isSame = (key: 'minStress' | 'maxStress'): boolean =>
        Math.abs(theirs![key] - measured[key]) < ROUNDED * spanOf(measured);
      return isReliable && !isSteady(measured) && theirs !== undefined && isSame('minStress') && isSame('maxStress');
    };
  const readings = roadRuns[place]?.readings ?? [];
  return readings.length > 1 ? roadRuns.slice(0, place).find((other) => readings.every(isCopyIn(other))) : undefined;
}

export const agreementOfRecords = {
  'shared-channel': doubtKind((evidence) =>
    evidence.readings.flatMap(({ run, gauge, names, measured: { sameReadings, channel } }) => {
      if (sameReadings.length === 0) return [];
      const isCopy = sameReadings.some((name) => run.reading(name)!.measured.channel !== channel);
      const cause = JSON.stringify([gauge.name, ...sameReadings].sort());
      return {
        ...names,
        cause,
        facts: { others: sameReadings, channel, isCopy },
        bounds: [standIn(evidence, run, gauge)],
      };
    }),
  ),

  /** One of the two was never measured. */
  'same-data': doubtKind((evidence) =>
    evidence.runs.flatMap((run) => {
      const earlier = ({ gauge, measured }: Reading): RunEvidence | undefined =>
        evidence
          .readingsOf(gauge.name)
          .find(
            (other) =>
              other.measured.readings === measured.readings &&
              other.run.result.kind === run.result.kind &&
              overlap(other.run, run),
          )?.run;
      const other =
        run.readings.map(earlier).find((first) => first !== undefined && first !== run) ?? sameRoad(evidence, run);
      return other ? { run: run.name, cause: other.name, facts: { other: other.name }, bounds: allUnbounded(run) } : [];
    }),
  ),

  /** A run with a distance is a drive, and so is one at rest that swings as one. */
  'wrong-kind': doubtKind(({ test, restRuns }) =>
    test.runs.flatMap(({ name, kind, distance }) => {
      const swings = restRuns
        .find((run) => run.name === name)
        ?.readings.some(({ measured }) => spanOf(measured) > 4 * margins.frictionStress);
      return kind !== 'dynamic' && (distance ?? swings)
        ? { run: name, cause: name, facts: {}, opens: ['life'], isMinor: true }
        : [];
    }),
  ),

  /** A distance that is too short only shortens the life, so that is a note. */
  speed: doubtKind((evidence) =>
    evidence.roadRuns.flatMap(({ name, result: { distance, duration }, readings }): Finding<{ speed: number }>[] => {
      const speed = distance! / (duration ?? NaN);
      if (speed < margins.slowestDrive)
        return [{ run: name, cause: 'slow', facts: { speed }, isMinor: !evidence.fatigue }];
      if (!(speed > margins.fastestDrive)) return [];
      const bounds = readings.map(({ names, measured }) => ({
        ...names,
        damage: ((measured.damage ?? 0) * speed) / margins.slowestDrive,
      }));
      return [
        {
          run: name,
          facts: { speed },
          could: { minLifeDistance: shortestDistance(evidence, bounds) },
          isMinor: !evidence.fatigue,
        },
      ];
    }),
  ),
};
