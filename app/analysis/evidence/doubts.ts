import { group, max, sort } from 'd3-array';
import type { Doubt, LimitCheck, Verdict } from '#app/analysis/result.ts';
import { isSameDoubt } from '#app/campaign/acceptance.ts';
import { digestOf } from '#app/text/digest.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import type { Concern } from './concern.ts';
import { concernsOf } from './concerns.ts';
import type { Evidence } from './evidence.ts';
import { boundedFigures } from './bounded-figures.ts';
import { weigh } from './weigh.ts';

/** How far a doubt could move the figures, as sentences. */
export function describeReach({ reach }: Pick<Doubt, 'reach'>, units: DisplayUnits): string[] {
  const nameOf = ({ label }: Doubt['reach'][number]): string =>
    label.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
  const unknown = [...new Set(reach.filter(({ value }) => value === null).map(nameOf))];
  return [
    ...reach.flatMap((each) =>
      each.value === null ? [] : [`The ${nameOf(each)} could be ${units.format(each.value, each.kind, 3)}.`],
    ),
    ...(unknown.length > 0 ? [`This leaves the ${unknown.join(' and the ')} open.`] : []),
  ];
}

export function describeDoubt(doubt: Pick<Doubt, 'seen' | 'reach' | 'remedy'>, units: DisplayUnits): string {
  return [doubt.seen, ...describeReach(doubt, units), doubt.remedy].join(' ');
}

function dataOf({ runs }: Evidence, { run }: Concern): string {
  return runs.find(({ name }) => name === run)?.data ?? digestOf(runs.map(({ data }) => data).join());
}

/** With no limit to weigh it against, a concern is a doubt only if the test itself has gone wrong. */
const GRAVE: readonly Concern['code'][] = ['not-analysed', 'clipped', 'over-range', 'cracked'];

/** Weighs every concern against every check. Those that have been accepted still add to the others. */
export function doubtsOf(evidence: Evidence, checks: readonly LimitCheck[]): Pick<Verdict, 'doubts' | 'notes'> {
  const concerns = concernsOf(evidence);
  const figures = boundedFigures(evidence);
  const bearings = checks.flatMap((check) =>
    weigh(check, concerns, figures[check.name]).map((bearing) => ({ ...bearing, check })),
  );
  const byConcern = group(bearings, ({ concern }) => concern);
  const weighed = concerns.map((concern) => {
    const { bounds, only, could, isMinor, ...told } = concern;
    const own = byConcern.get(concern) ?? [];
    const reach = own.map(({ check: { label, kind }, value }) => ({ label, kind, value }));
    const data = dataOf(evidence, concern);
    const word = evidence.test.accepted?.find((each) => isSameDoubt(each, concern) && (each.data ?? data) === data);
    const doubt: Doubt = {
      ...told,
      text: describeDoubt({ ...told, reach }, siUnits),
      limits: own.map(({ check }) => check.name),
      reach,
      data,
      accepted: word ? { by: word.by, reason: word.reason, date: word.date } : null,
    };
    const matters = own.length > 0 || (checks.length === 0 && GRAVE.includes(concern.code));
    return { doubt, matters, isMinor, excess: max(own, ({ excess }) => excess) ?? 0 };
  });
  return {
    doubts: sort(
      weighed.filter(({ matters }) => matters),
      ({ doubt }) => doubt.accepted !== null,
      ({ excess }) => -excess,
    ).map(({ doubt }) => doubt),
    notes: weighed
      .filter(({ matters, isMinor }) => !matters && !isMinor)
      .map(({ doubt }) => ({ ...doubt, accepted: null })),
  };
}

/** A warning for each acceptance that was given for other data. */
export function reopenedWarnings({ test }: Evidence, { doubts }: Verdict): string[] {
  return (test.accepted ?? []).flatMap((word) =>
    doubts.some((doubt) => !doubt.accepted && isSameDoubt(word, doubt))
      ? [`The doubt "${word.code}" that ${word.by} accepted is open again, because the data has changed.`]
      : [],
  );
}
