import { FatigueAccumulator } from '#app/fatigue/stress/gauge-fatigue.ts';
import { fatigueSettingsSchema } from '#app/fatigue/settings.ts';

export const MPA = 1e6;

/** ±400 MPa at a million cycles with slope 5, so ±200 MPa lasts 32 million. */
export function settingsWith({ curve, ...rules } = {}) {
  return fatigueSettingsSchema.parse({
    curve: { amplitude: '400 MPa', cycles: 1e6, slope: 5, ...curve },
    tensileStrength: '1500 MPa',
    ...rules,
  });
}

export function assess(megapascals, settings, face = 'tension') {
  const stresses = Float64Array.from(megapascals, (stress) => stress * MPA);
  const valid = stresses.filter((stress) => !Number.isNaN(stress));
  const history = { length: stresses.length, min: Math.min(...valid), max: Math.max(...valid), face };
  const accumulator = new FatigueAccumulator(history, settings);
  accumulator.add(stresses);
  return accumulator.finish();
}

/** Whole cycles of `mean` ± `amplitude`, from valley to valley. */
export function constantCycles(mean, amplitude, cycles) {
  return Array.from({ length: 2 * cycles + 1 }, (_, index) => mean + (index % 2 ? amplitude : -amplitude));
}
