import { max, sum } from 'd3-array';
import { siUnits } from '#app/units/display-units.ts';
import { worstOf, type CountedRun, type GaugeLife } from './gauge-life.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';

/** A duty cycle's damage is stated for 1000 km. */
export const DUTY_DISTANCE = 1e6;

/** Lets three shares of 33.3 % pass. */
const SHARE_TOLERANCE = 0.0015;

export interface DutyGaugeLife extends GaugeLife {
  /** The share of this gauge's damage that each run of the mix does. */
  damageShares: number[];
}

export interface DutyCycleLife {
  mix: { run: string; share: number }[];
  /** Their `damage` is for DUTY_DISTANCE. */
  gauges: DutyGaugeLife[];
  worst: DutyGaugeLife;
  /** Gauges without a reading in every run of the mix. */
  leftOut: string[];
}

/** A run, and how many passes of it make up its share of DUTY_DISTANCE. */
interface Part {
  run: CountedRun;
  passes: number;
}

function mixGauge(name: string, parts: readonly Part[]): DutyGaugeLife | undefined {
  const readings = parts.flatMap(({ run }) => run.gauges.find((gauge) => gauge.name === name)?.fatigue ?? []);
  const peakStress = max(readings, (reading) => reading.peakStress)!;
  if (readings.some((reading) => reading.staticFailure)) {
    return { name, peakStress, staticFailure: true, damage: null, life: null, damageShares: [] };
  }
  if (readings.length < parts.length) return undefined;
  const damages = parts.map(({ passes }, index) => passes * readings[index]!.damage!);
  const damage = sum(damages);
  const time = parts.every(({ run }) => run.duration) ? sum(parts, ({ run, passes }) => passes * run.duration!) : null;
  return {
    name,
    peakStress,
    staticFailure: false,
    damage,
    life: { repeats: null, time: time && time / damage, distance: DUTY_DISTANCE / damage, cycles: null },
    damageShares: damages.map((part) => (damage > 0 ? part / damage : 0)),
  };
}

/** Mixes runs by their shares of the distance driven: damage per kilometre is the weighted sum of the runs' own. */
export function dutyCycleLife(
  dutyCycle: NonNullable<FatigueSettings['dutyCycle']>,
  runs: readonly CountedRun[],
  estimated?: true,
): DutyCycleLife | Problem {
  const mix = dutyCycle.filter(({ share }) => share > 0);
  const total = sum(mix, ({ share }) => share);
  if (Math.abs(total - 1) > SHARE_TOLERANCE) {
    return { problem: `The duty cycle's shares add up to ${siUnits.formatInput(total, 'percent')}. Make them 100 %.` };
  }
  const parts: Part[] = [];
  for (const { run: name, share } of mix) {
    const [run, namesake] = runs.filter((candidate) => candidate.name === name);
    if (!run) return { problem: `The duty cycle names "${name}", which is not a counted run. Change the mix.` };
    if (namesake) return { problem: `Two runs are called "${name}". Rename one to use it in the duty cycle.` };
    if (!run.distance) return { problem: `The run "${name}" has no distance. Enter one to use it in the duty cycle.` };
    parts.push({ run, passes: ((share / total) * DUTY_DISTANCE) / run.distance });
  }
  const names = [...new Set(parts.flatMap(({ run }) => run.gauges.map(({ name }) => name)))];
  const gauges = names
    .flatMap((name) => mixGauge(name, parts) ?? [])
    .map((gauge) => (estimated ? { ...gauge, estimated } : gauge));
  const worst = worstOf(gauges);
  if (!worst) return { problem: 'No gauge has a reading in every run of the duty cycle. Change the mix.' };
  return { mix, gauges, worst, leftOut: names.filter((name) => !gauges.some((gauge) => gauge.name === name)) };
}

/** The runs of a solved duty cycle, and how often each is driven in a distance. */
export function repeatsOver<Run extends CountedRun>(
  { mix }: DutyCycleLife,
  runs: readonly Run[],
  distance: number,
): { run: Run; repeats: number }[] {
  const total = sum(mix, ({ share }) => share);
  return mix.map(({ run: name, share }) => {
    const run = runs.find((candidate) => candidate.name === name)!;
    return { run, repeats: ((share / total) * distance) / run.distance! };
  });
}
