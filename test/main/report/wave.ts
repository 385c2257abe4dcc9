/** Whole cycles that start and end in a valley, in MPa. */
export function wave({ mean = 0, amplitude, cycles = 20, period = 20 }) {
  return Array.from({ length: cycles * period + 1 }, (_, index) =>
    (mean - amplitude * Math.cos((2 * Math.PI * index) / period)).toFixed(6),
  );
}
