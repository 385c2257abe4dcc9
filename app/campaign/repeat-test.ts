import { selectsPart } from '#app/signals/processing.ts';
import { reusedLayout } from './edit-layout.ts';
import { type Run, type RunSettings, transducerRoles } from './run.ts';
import { MOST_RUNS, type Test } from './test.ts';

/** A run's settings without what was measured on its specimen, or belongs to its one recording. */
function setUpOf({ id, recordingId, readings, notes, zeros, cyclesBefore, ...run }: Run): RunSettings {
  const { window, cuts, ...processing } = run.processing;
  const { state, from } = run.baseline;
  return {
    ...run,
    // The distance was that of the analysed part.
    distance: selectsPart({ window, cuts }) ? undefined : run.distance,
    gaugeChannels: run.gaugeChannels.filter(({ channel }) => channel !== null),
    baseline: from === 'typed' ? { state, from: 'gauges' } : run.baseline,
    processing,
    traces: run.traces?.filter((traces) => !traces.window),
  };
}

/** The set-ups that no run has taken yet. */
export function awaitedRuns({ plannedRuns = [], runs }: Pick<Test, 'plannedRuns' | 'runs'>): RunSettings[] {
  return plannedRuns.filter(({ name }) => !runs.some((run) => run.name === name));
}

/** The same test for another specimen: no runs yet, and no conclusion, accepted doubt, health ruling or baseline of the last one. */
export function repeatedTest(
  source: Test,
  next: Pick<Test, 'id' | 'title' | 'createdAt' | 'specimen'> & { specimenName?: string },
): Test {
  const { accepted, conclusion, typing, conditions, ...kept } = source;
  const { specimenName, specimen, ...identity } = next;
  return {
    ...kept,
    ...identity,
    specimen,
    conditions: { rig: conditions.rig, method: conditions.method, specimen: specimen ? undefined : specimenName },
    gauges: reusedLayout(source.gauges, true),
    runs: [],
    plannedRuns: [...source.runs.map(setUpOf), ...awaitedRuns(source)].slice(0, MOST_RUNS),
  };
}

/** A new run with the set-up that waits for its name. What the run states comes first. Its distance and zero are always its own. */
export function withPlannedSetUp<Arrived extends RunSettings>(test: Test, run: Arrived): Arrived {
  const planned = awaitedRuns(test).find(({ name, kind }) => name === run.name && kind === run.kind);
  if (!planned) return run;
  const stated = Object.fromEntries(Object.entries(run).filter(([, value]) => value !== undefined));
  const transducers = transducerRoles.map((role) => {
    const [own, before] = [run[role], planned[role]];
    const isSame = own && own.channel === before?.channel;
    return [role, isSame ? { ...own, calibration: own.calibration ?? before.calibration } : own];
  });
  const { state, from } = run.baseline;
  return {
    ...planned,
    ...(stated as Arrived),
    ...(Object.fromEntries(transducers) as object),
    distance: run.distance,
    baseline: from === 'gauges' && state === planned.baseline.state ? planned.baseline : run.baseline,
    processing: { ...planned.processing, ...run.processing },
  };
}

/** `A-08` after `A-07`. Empty for a name that ends in no number. */
export function nextSpecimenName(name = ''): string {
  const [, stem, digits] = /^(.*?)(\d{1,12})$/.exec(name) ?? [];
  return digits ? stem + String(Number(digits) + 1).padStart(digits.length, '0') : '';
}
