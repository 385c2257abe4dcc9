import { greatest, min, sum } from 'd3-array';
import type { Endurance } from '#app/analysis/result.ts';
import { completedCycles, lastRunOf, runAt } from '#app/analysis/rig-count.ts';
import { shortCycles } from '#app/fatigue/endurance/stroke-levels.ts';
import { solved } from '#app/fatigue/problem.ts';
import { margins } from '#app/margins/margins.ts';
import type { Evidence } from '#app/verdict/evidence.ts';
import { type DoubtKind, doubtKind, type Finding, subjects } from '#app/verdict/finding.ts';

// Rules 4 to 6 for the history on the rig. Most of these doubts are about cycles that may not be the required ones.

/** A start in the middle of a cycle, and a change of block, each make one odd cycle. */
const ODD_CYCLES = 3;

function plannedStroke({ fatigue, analysis }: Evidence, history: Endurance): number | undefined {
  const [bench, programme] = [solved(analysis.fatigue?.bench), solved(analysis.fatigue?.programme)];
  const ofPlans = min(
    [bench?.stroke ?? fatigue?.bench?.stroke, ...(programme?.blockStrokes ?? [])],
    (stroke) => stroke,
  );
  return history.plannedStroke ?? (history.leafAlone === null ? ofPlans : undefined);
}

/** For each cause, how many cycles it puts in doubt, with the facts of its sentence. */
const unsure = {
  short(history: Endurance, evidence: Evidence) {
    const stroke = history.countedOn === 'displacement' ? plannedStroke(evidence, history) : undefined;
    const short = shortCycles(history.levels, stroke && 2 * stroke);
    return { cycles: 0, range: 0, of: 0, ...short, countedOn: history.countedOn, isPlanned: stroke !== undefined };
  },
  sagged({ sag, signals: { load }, cycles, leafAlone }: Endurance, { fatigue }: Evidence) {
    const [mean, preload] = [Math.abs(load?.mean ?? NaN), leafAlone === null ? fatigue?.bench?.preload : undefined];
    // A load cell that was zeroed at the preload says nothing of it.
    const lack = preload && mean > load!.amplitude! / 2 ? 1 - mean / preload : 0;
    const isPlanned = lack > margins.lostPreload;
    return isPlanned ? { cycles, loss: lack, isPlanned } : { cycles: sag.cycles, loss: sag.loadLoss, isPlanned };
  },
  repeated: ({ repeated }: Endurance) => ({ cycles: repeated }),
  typed(history: Endurance) {
    const runs = history.runs.filter(({ cyclesBefore }) => cyclesBefore <= completedCycles(history));
    const worst = greatest(runs, ({ typed }) => Math.abs(typed))!;
    return { cycles: sum(runs, ({ typed }) => Math.abs(typed)), run: worst.name, isAhead: worst.typed > 0 };
  },
};

const isFew = (cycles: number, history: Endurance): boolean =>
  cycles <= Math.max(ODD_CYCLES, margins.unsureCycles * history.cycles);

/** Each is weighed alone if it is enough to miss the limit, and otherwise with all the others. */
function ofUnsureCycles<Facts extends { cycles: number; run?: string }>(
  factsOf: (history: Endurance, evidence: Evidence) => Facts,
): DoubtKind<Facts> {
  return doubtKind((evidence) =>
    evidence.analysis.histories.flatMap((history) => {
      const [facts, completed] = [factsOf(history, evidence), completedCycles(history)];
      if (isFew(facts.cycles, history)) return [];
      const all = Object.values(unsure).map((each) => each(history, evidence).cycles);
      const isEnough = completed - facts.cycles < (evidence.test.limits.minCycles ?? 0);
      const left = completed - (isEnough ? facts.cycles : sum(all.filter((cycles) => !isFew(cycles, history))));
      const run = facts.run ?? (history.runs.length === 1 ? history.runs[0]!.name : undefined);
      return { run, cause: lastRunOf(history), facts, could: { minCycles: Math.max(0, left) } };
    }),
  );
}

/** The first cycle at which a gauge of the history left its relation to the travel for good. */
function gaugeChange(evidence: Evidence, history: Endurance): { gauge: string; cycle: number } | undefined {
  const within = history.runs.flatMap(({ name, cyclesBefore, cycles }) =>
    evidence.run(name)!.readings.flatMap((reading) =>
      reading
        .faults('disagreeing')
        .filter(({ gain }) => gain <= 1 - history.rateDrop)
        .map(({ since }) => ({
          gauge: reading.gauge.name,
          cycle: Math.floor(cyclesBefore + since * (cycles - cyclesBefore)),
        })),
    ),
  );
  const { gauge, stressChangedAt: cycle } = history;
  const others = within.filter((change) => change.gauge !== gauge || cycle === null);
  return greatest([...(cycle === null ? [] : [{ gauge: gauge!, cycle }]), ...others], (change) => -change.cycle);
}

export const brokenOnRig = {
  /** A spring that cracked is judged by its cycles. Without that limit, nothing else about it can be signed. */
  cracked: doubtKind(
    ({ analysis, test }) =>
      analysis.histories.flatMap((history) =>
        history.failure && test.limits.minCycles === undefined
          ? {
              run: lastRunOf(history),
              facts: { cycle: history.failure.cycle, drop: history.rateDrop },
              opens: subjects,
            }
          : [],
      ),
    { isGrave: true },
  ),

  /** Gauges often fail in a long test. That is a note, so long as the rate shows that the spring has not changed. */
  'crack-signs': doubtKind((evidence) =>
    evidence.analysis.histories.flatMap((history): Finding<{ cycle: number; rate: number | null }>[] => {
      const change = history.failure ? undefined : gaugeChange(evidence, history);
      if (!change) return [];
      const [{ gauge, cycle }, rate] = [change, history.rate?.last ?? null];
      const could = rate !== null && rate > 1 - margins.sameRate ? {} : { minCycles: Math.max(0, cycle - 1) };
      return [{ run: runAt(history, cycle), gauge, facts: { cycle, rate }, could }];
    }),
  ),

  sagged: ofUnsureCycles(unsure.sagged),
};

export const agreementOnRig = {
  'short-stroke': ofUnsureCycles(unsure.short),
  'repeated-cycles': ofUnsureCycles(unsure.repeated),

  /** A spring does not grow stiffer. If its first cycles were not these, a crack has gone unseen. */
  'rate-rises': doubtKind(({ analysis }) =>
    analysis.histories.flatMap((history) => {
      const cycle = history.rate?.roseAt;
      return cycle ? { run: runAt(history, cycle), facts: { cycle }, opens: ['cycles'] } : [];
    }),
  ),
};

type CrackAtStart =
  { cause: 'left-out' } | { cause: 'softer'; cycle: number; ratio: number } | { cause: 'unwatched'; cycles: number };

export const unseenOnRig = {
  'typed-cycles': ofUnsureCycles(unsure.typed),

  /** Every later cycle is set against the first steady ones, so a crack before those leaves no trace in the rate. */
  'crack-at-start': doubtKind(({ analysis }) =>
    analysis.histories.flatMap((history): Finding<CrackAtStart> | [] => {
      const { softerThanStart, unwatchedAtStart: cycles, failedOutside, runs } = history;
      const facts =
        (failedOutside && { cause: 'left-out' as const }) ||
        (softerThanStart && { cause: 'softer' as const, ...softerThanStart }) ||
        (cycles > margins.lastingCycles && { cause: 'unwatched' as const, cycles });
      return facts
        ? { run: failedOutside ?? runs[0]!.name, facts, opens: ['cycles'], isMinor: facts.cause === 'unwatched' }
        : [];
    }),
  ),

  'crack-unwatched': doubtKind(({ analysis }) =>
    analysis.histories.flatMap((history): Finding<{ until: number; ratio?: number }> | [] => {
      const { cycle = Infinity, ratio } = history.softerElsewhere ?? {};
      if (cycle <= completedCycles(history))
        return { run: runAt(history, cycle), facts: { until: cycle - 1, ratio }, could: { minCycles: cycle - 1 } };
      const until = history.rate?.watchedUntil ?? 0;
      if (history.failure || (until > 0 && isFew(history.cycles - until, history))) return [];
      const effect = until > 0 ? { could: { minCycles: until } } : { opens: ['cycles'] as const };
      return { run: runAt(history, until + ODD_CYCLES), facts: { until }, ...effect, isMinor: true };
    }),
  ),
};
