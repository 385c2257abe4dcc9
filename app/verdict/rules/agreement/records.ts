import { sum } from 'd3-array';
import { spanOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import { completedCycles, historyWith } from '#app/analysis/rig-count.ts';
import { margins } from '#app/margins/margins.ts';
import { without } from '#app/signals/parts.ts';
import { SLIDING_SPAN } from '#app/verdict/across-runs.ts';
import { shortestDistance } from '#app/verdict/bounded-figures.ts';
import { allUnbounded, isSteady } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { doubtKind, type Finding } from '#app/verdict/finding.ts';
import { standIn } from '#app/verdict/stand-in.ts';

// Rule 5. Equal readings are one measurement, and a distance must suit the time that it took.

/** The share of a run's time that some others analyse too. Without a time base it is all of it. */
function sharedTime({ result: { parts, duration } }: RunEvidence, others: readonly RunEvidence[]): number {
  const alone = without(
    parts,
    others.flatMap(({ result }) => result.parts),
  );
  return duration ? 1 - sum(alone, ({ start, end }) => end - start) / duration : 1;
}

const isMostlyIn = (run: RunEvidence, other: RunEvidence): boolean =>
  !other.result.duration || sharedTime(run, [other]) > 1 / 2;

/** Windows that meet share the sample at their joint. */
const MOST_AT_JOINTS = 2.5;

/** A rough road is thinned out by the smooth one that its window takes in, and the cycles of a rig are counted twice. */
function overlapOf(evidence: Evidence, run: RunEvidence<DynamicRun>): Finding<{ other: string; time: number }>[] {
  const { name, readings, result } = run;
  const { data, duration, sampleRate, endurance } = result;
  const others = evidence.dynamicRuns.filter(
    (other) =>
      other !== run &&
      other.result.data === data &&
      sharedTime(run, [other]) * duration! * sampleRate! > MOST_AT_JOINTS,
  );
  // Where most of a run is an earlier one over again, that is the doubt.
  const isEarlier = (other: RunEvidence): boolean => evidence.runs.indexOf(other) < evidence.runs.indexOf(run);
  if (others.every((other) => (isEarlier(other) ? isMostlyIn(run, other) : isMostlyIn(other, run)))) return [];
  const share = sharedTime(run, others);
  const facts = { other: others[0]!.name, time: share * duration! };
  const finding = { run: name, cause: data, facts };
  if (endurance) {
    const history = historyWith(evidence.analysis.histories, name)!;
    const twice = sum(evidence.dynamicRuns, (each) => {
      const { cycles = 0, cyclesBefore = 0 } = each.result.endurance ?? {};
      const earlier = evidence.dynamicRuns.filter((other) => other.result.data === each.result.data);
      return (cycles - cyclesBefore) * sharedTime(each, earlier.slice(0, earlier.indexOf(each)));
    });
    return [{ ...finding, could: { minCycles: Math.max(0, Math.floor(completedCycles(history) - twice)) } }];
  }
  const bounds = readings.map(({ names, measured }) => ({
    ...names,
    damage: (measured.damage ?? 0) / Math.max(0, 1 - share) || undefined,
  }));
  return [{ ...finding, could: { minLifeDistance: shortestDistance(evidence, bounds) } }];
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
              isMostlyIn(run, other.run),
          )?.run;
      const other =
        run.readings.map(earlier).find((first) => first !== undefined && first !== run) ?? sameRoad(evidence, run);
      return other ? { run: run.name, cause: other.name, facts: { other: other.name }, bounds: allUnbounded(run) } : [];
    }),
  ),

  overlap: doubtKind((evidence) => evidence.dynamicRuns.flatMap((run) => overlapOf(evidence, run))),

  /** A run with a distance or a speed is a drive, and so is one at rest that swings as one. */
  'wrong-kind': doubtKind(({ test, runs, restRuns }) =>
    test.runs.flatMap(({ name, kind, distance }) => {
      const speed = runs.find((run) => run.name === name)?.transducer('speed');
      const drives = speed && Math.abs(speed.mean) > margins.slowestDrive;
      const swings = restRuns
        .find((run) => run.name === name)
        ?.readings.some(({ measured }) => spanOf(measured) > SLIDING_SPAN);
      return kind !== 'dynamic' && (distance ?? (drives || swings))
        ? { run: name, cause: name, facts: {}, opens: ['life'], isMinor: true }
        : [];
    }),
  ),

  /** The distance of a whole day may be left on one part of it, or have been typed before a cut was made. */
  distance: doubtKind((evidence) =>
    evidence.roadRuns.flatMap(({ name, result, readings }) => {
      const { distance, distanceBySpeed: bySpeed, parts, start, duration } = result;
      const ratio = bySpeed ? distance! / bySpeed : ((parts.at(-1)?.end ?? NaN) - start) / duration!;
      if (!(ratio > 1 + margins.speedError)) return [];
      const bounds = readings.map(({ names, measured }) => ({ ...names, damage: (measured.damage ?? 0) * ratio }));
      const could = { minLifeDistance: shortestDistance(evidence, bounds) };
      return { run: name, facts: { typed: distance!, bySpeed }, could, isMinor: bySpeed === null };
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
