import { countAfter, countSettings, planUnder } from '#app/acquisition/counted-run.ts';
import type { CountNote } from '#app/acquisition/endurance/endurance-watch.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import type { Endurance } from '#app/analysis/result.ts';
import { withHistorySettings } from '#app/campaign/edit-runs.ts';
import { historySettingsOf, mayBeOnRig, type Run, type RunSettings, statedOnRig } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { sameContent } from '#app/springs/same-content.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { ownersOfRecordings } from '#main/workspace/recording-owners.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import type { Circumstances } from './circumstances.ts';

// How an endurance recording joins the history of its test: it takes the count from there, and gives its settings to it.

/** The run that a recording is in a test, or will be. */
export interface Place {
  test: Test;
  run: RunSettings;
}

type Caller = Pick<ServiceContext, 'call'>;
type Counted = Circumstances & { endurance: EndurancePlan };

export function placeOf(workspace: Workspace, recordingId: string): Place | undefined {
  const owners = ownersOfRecordings(workspace).get(recordingId);
  const owner = owners?.find(({ table, isDeleted }) => table === 'tests' && !isDeleted);
  const test = owner && testsOf(workspace).get(owner.id);
  return test && { test, run: test.runs.find((run) => run.recordingId === recordingId)! };
}

/** Those of the same specimen, without any that only an analysis could show to be on a rig. */
const statedRigRuns = ({ test, run }: Place): Run[] =>
  test.runs.filter((each) => each.kind === 'dynamic' && each.leafAlone === run.leafAlone && statedOnRig(each));

/** The run's load and deflection may have been corrected since it was recorded. */
const setupOf = ({ run: { load, displacement } }: Place): AcquisitionSetup => ({ load, displacement });

/** Cycles that were added to this run would be counted before those of the later one. */
export function laterRigRun(
  place: Place,
  runs: readonly { name: string }[] = statedRigRuns(place),
): string | undefined {
  return runs.slice(0, -1).some(({ name }) => name === place.run.name) ? runs.at(-1)!.name : undefined;
}

export function requireLastRigRun(place: Place, runs?: readonly { name: string }[]): void {
  const later = laterRigRun(place, runs);
  if (later === undefined) return;
  throw new UserError(
    `"${place.run.name}" cannot be resumed: the test has gone on in "${later}". Resume that run, or start a new one.`,
    'conflict',
  );
}

/** The stored plan, with what has since been changed in the test. */
export function planAt(place: Place | undefined, { channels, endurance }: Circumstances): EndurancePlan | undefined {
  if (!place || !endurance) return endurance;
  return planUnder(historySettingsOf([...statedRigRuns(place), place.run]), setupOf(place), channels, endurance);
}

/** Gives the rate drop and the smallest cycle of a resumed recording to the history that it is in. */
export function saveCountSettings(workspace: Workspace, recordingId: string, circumstances: Circumstances): void {
  const { channels, endurance } = circumstances;
  workspace.transaction(() => {
    const place = endurance?.cycleChannel ? placeOf(workspace, recordingId) : undefined;
    if (!place || !statedOnRig(place.run)) return;
    const runs = withHistorySettings(
      place.test.runs,
      statedRigRuns(place),
      countSettings(setupOf(place), channels, endurance!),
    );
    if (!sameContent(runs, place.test.runs)) testsOf(workspace).put({ ...place.test, runs });
  });
}

/** The history that a recording goes on with, as it is counted under the recording's plan. */
async function historyAt(context: Caller, place: Place, counted: Counted): Promise<Endurance | undefined> {
  const { test, run } = place;
  const historyOf = async (runs: Run[]): Promise<Endurance | undefined> => {
    const { histories } = await context.call('analysis.ofTest', { testId: test.id, edited: { ...test, runs } });
    return histories.find(({ leafAlone }) => leafAlone === (run.leafAlone ?? null));
  };
  const candidates = test.runs.filter((each) => mayBeOnRig(each) && each.leafAlone === run.leafAlone);
  const needed = test.runs.filter(
    (each) => candidates.includes(each) || candidates.some(({ baseline }) => baseline.run === each.name),
  );
  const history = needed.length > 0 ? await historyOf(needed) : undefined;
  // The rate drop does not change the count.
  const { rateDrop, ...settings } = countSettings(setupOf(place), counted.channels, counted.endurance);
  return history && (await historyOf(withHistorySettings(needed, history.runs, settings)));
}

export interface CountStart {
  endurance: EndurancePlan;
  history: Endurance | undefined;
  /** Undefined for a resumed recording that is in no history, and so goes on from its own count. */
  countFrom: CountNote | undefined;
}

/** Where the live count begins: where the analysis of the test has got to. */
export async function startOfCount(
  context: Caller,
  place: Place | undefined,
  counted: Counted,
  isResumed: boolean,
): Promise<CountStart> {
  const { channels, endurance: asked } = counted;
  const endurance = isResumed
    ? asked
    : { ...asked, cycleRange: asked.cycleRange ?? planAt(place, counted)!.cycleRange };
  const history = place && (await historyAt(context, place, { ...counted, endurance }));
  if (isResumed && !history?.runs.some(({ name }) => name === place!.run.name))
    return { endurance, history: undefined, countFrom: undefined };
  if (isResumed) requireLastRigRun(place!, history!.runs);
  return {
    endurance,
    history,
    countFrom: countAfter(history, place ? setupOf(place) : counted.setup, channels, endurance),
  };
}
