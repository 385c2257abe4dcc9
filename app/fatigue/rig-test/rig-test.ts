import { greatest } from 'd3-array';
import { findRoot } from '#app/numeric/solve.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/stress/damage.ts';
import { DUTY_DISTANCE, type DutyCycleLife } from '#app/fatigue/stress/duty-cycle.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import type { DamageSettings, RigTestPlan } from '#app/fatigue/settings.ts';

/** The spring on the rig, taken as linear. */
export interface SpringResponse {
  /** N/m */
  rate: number;
  /** Pa/N at each gauge, signed as on the tension face. */
  gauges: readonly { name: string; stressPerLoad: number; source: 'measured' | 'model' }[];
}

export interface RigTestGauge {
  name: string;
  source: 'measured' | 'model';
  mean: number;
  amplitude: number;
  /** Rig damage over road damage: above 1 the rig is the harsher. Null where the road does none. */
  severity: number | null;
}

/** The constant-amplitude test that does the duty cycle's damage at its worst gauge. */
export interface RigTest {
  preload: number;
  /** Either side of the preload. */
  stroke: number;
  cycles: number;
  /** Of the duty cycle, that the test stands for. */
  distance: number;
  damage: number;
  rate: number;
  minLoad: number;
  maxLoad: number;
  matched: RigTestGauge;
  gauges: RigTestGauge[];
  warnings: string[];
}

/** Far beyond the travel of any spring, m. */
const LONGEST_STROKE = 10;

export function equalDamageRigTest(
  plan: RigTestPlan,
  duty: DutyCycleLife,
  { rate, gauges: responses }: SpringResponse,
  settings: DamageSettings,
): RigTest | Problem {
  const { name, damage: dutyDamage } = duty.worst;
  if (dutyDamage === null) return { problem: `Gauge ${name} fails statically on the road: there is no life to match.` };
  if (dutyDamage === 0) return { problem: 'The duty cycle does no damage under these rules: there is none to match.' };
  const governing = responses.find((response) => response.name === name);
  if (!governing?.stressPerLoad) {
    return { problem: `The rig load gives no known stress at gauge ${name}, the worst. Add a static run with it.` };
  }

  const { preload, distance = DUTY_DISTANCE / dutyDamage } = plan;
  const damage = (dutyDamage * distance) / DUTY_DISTANCE;
  const damageOf = cycleDamage(settings);
  const stressesAt = (stressPerLoad: number, stroke: number): [amplitude: number, mean: number] => [
    Math.abs(stressPerLoad) * rate * stroke,
    stressPerLoad * preload,
  ];
  const perCycle = (stroke: number): number => damageOf(...stressesAt(governing.stressPerLoad, stroke));
  const stroke = plan.stroke ?? findRoot((trial) => perCycle(trial) - damage / plan.cycles!, 0, LONGEST_STROKE);
  const cycles = plan.cycles ?? damage / perCycle(stroke);

  const gauges = responses.map(({ name, source, stressPerLoad }) => {
    const [amplitude, mean] = stressesAt(stressPerLoad, stroke);
    const roadDamage = ((duty.gauges.find((gauge) => gauge.name === name)?.damage ?? 0) * distance) / DUTY_DISTANCE;
    const severity = roadDamage > 0 ? (cycles * damageOf(amplitude, mean)) / roadDamage : null;
    return { name, source, mean, amplitude, severity };
  });
  const matched = gauges.find((gauge) => gauge.name === name)!;
  const broken = gauges.find(({ mean, amplitude }) => exceedsStrength(mean + amplitude, settings));
  if (broken) {
    return {
      problem: `Gauge ${broken.name} would pass the tensile strength. Use less preload or a gentler, longer test.`,
    };
  }
  if (!(Math.abs(matched.severity! - 1) < 1e-6)) {
    const remedy = plan.stroke ? 'Use a longer stroke' : 'Ask for fewer cycles';
    return { problem: `At gauge ${name} such a test stays where the curve gives no damage. ${remedy}.` };
  }

  const [minLoad, maxLoad] = [preload - rate * stroke, preload + rate * stroke];
  const hottest = greatest(gauges, ({ amplitude, mean }) => damageOf(amplitude, mean))!;
  const warnings = [
    minLoad < 0 && 'The stroke takes the spring past its free state, so the rig has to pull. Raise the preload.',
    damage > 1 + 1e-9 && 'This distance is longer than the life: expect the spring to break before the test ends.',
    damageOf(hottest.amplitude, hottest.mean) > 1.05 * perCycle(stroke) &&
      `On the rig gauge ${hottest.name} takes more damage than ${name}, so the spring may break there first.`,
  ].filter((warning) => warning !== false);
  return { preload, stroke, cycles, distance, damage, rate, minLoad, maxLoad, matched, gauges, warnings };
}
