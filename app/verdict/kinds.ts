import { groups, sort } from 'd3-array';
import { worstBound } from './bounds.ts';
import type { Evidence } from './evidence.ts';
import type { DoubtKind, Finding } from './finding.ts';
import { agreementOfLevels } from '#app/verdict/rules/agreement/levels.ts';
import { agreementOfResponses } from '#app/verdict/rules/agreement/responses.ts';
import { agreementOfRecords } from '#app/verdict/rules/agreement/records.ts';
import { agreementOfSettings } from '#app/verdict/rules/agreement/settings.ts';
import { brokenSpring } from '#app/verdict/rules/broken-spring.ts';
import { everyReading } from '#app/verdict/rules/every-reading.ts';
import { agreementOnRig, brokenOnRig, unseenOnRig } from '#app/verdict/rules/on-the-rig.ts';
import { oneSample } from '#app/verdict/rules/one-sample.ts';
import { ownEvidence } from '#app/verdict/rules/own-evidence.ts';
import { unseenCalibration } from '#app/verdict/rules/unseen/calibration.ts';
import { unseenDamage } from '#app/verdict/rules/unseen/damage.ts';
import { unseenLoads } from '#app/verdict/rules/unseen/loads.ts';
import { unseenPlaces } from '#app/verdict/rules/unseen/places.ts';
import { unseenTimes } from '#app/verdict/rules/unseen/times.ts';
import { unseenZero } from '#app/verdict/rules/unseen/zero.ts';

/**
 * Every kind of doubt, under the number of its rule in docs/verdict.md. The seventh rule is `acceptance.ts`.
 * Users' job files name the codes, so none may change.
 */
const rules = {
  1: everyReading,
  2: ownEvidence,
  3: oneSample,
  4: { ...brokenSpring, ...brokenOnRig },
  5: {
    ...agreementOfResponses,
    ...agreementOfLevels,
    ...agreementOfRecords,
    ...agreementOfSettings,
    ...agreementOnRig,
  },
  6: {
    ...unseenPlaces,
    ...unseenTimes,
    ...unseenZero,
    ...unseenLoads,
    ...unseenDamage,
    ...unseenOnRig,
    ...unseenCalibration,
  },
};

type Kinds = (typeof rules)[1] &
  (typeof rules)[2] &
  (typeof rules)[3] &
  (typeof rules)[4] &
  (typeof rules)[5] &
  (typeof rules)[6];

export type DoubtCode = keyof Kinds;
export type FactsOf<Code extends DoubtCode> = Kinds[Code] extends DoubtKind<infer Facts> ? Facts : never;

export const doubtCodes = Object.values(rules).flatMap(Object.keys) as DoubtCode[];

export interface CodedFinding extends Finding {
  code: DoubtCode;
  rule: number;
  isGrave: boolean;
}

/** Kinds that one fault of a gauge or a run can raise together. The first that is worth a note names the fault best. */
const oneCause: DoubtCode[][] = [
  ['shared-channel', 'stuck', 'clipped', 'over-range', 'unread', 'no-reading', 'loose', 'drift', 'reads-low'],
  ['below-model', 'runs-differ', 'too-small'],
  ['transducer', 'rate-model'],
];

/** The first finding, with the worst that any of them could do. */
function merged([first, ...others]: readonly CodedFinding[]): CodedFinding {
  const all = [first!, ...others];
  const bounds = groups(
    all.flatMap((each) => each.bounds ?? []),
    ({ run, gauge }) => JSON.stringify([run, gauge]),
  );
  return {
    ...first!,
    bounds: bounds.map(([, alike]) => worstBound(alike)),
    could: Object.assign({}, ...all.map(({ could }) => could)) as Finding['could'],
    opens: all.flatMap(({ opens = [] }) => opens),
    isMinor: all.every(({ isMinor }) => isMinor),
  };
}

/** Everything that was seen which could move a figure. */
export function findingsOf(evidence: Evidence): CodedFinding[] {
  const findings = Object.entries(rules).flatMap(([rule, kinds]) =>
    (Object.entries(kinds) as [DoubtCode, DoubtKind<unknown>][]).flatMap(([code, { find, isGrave = false }]) =>
      find(evidence).map((finding) => ({ isGrave, ...finding, code, rule: Number(rule) })),
    ),
  );
  const causeOf = ({ code }: CodedFinding): DoubtCode[] | undefined => oneCause.find((codes) => codes.includes(code));
  const alike = groups(findings, (each, index) =>
    causeOf(each) ? JSON.stringify([causeOf(each), each.run, each.gauge]) : index,
  );
  return alike.map(([, same]) =>
    merged(
      sort(
        same,
        ({ isMinor }) => Boolean(isMinor),
        (each) => causeOf(each)?.indexOf(each.code),
      ),
    ),
  );
}
