function reversalsOf(values) {
  const points = values.filter((value) => !Number.isNaN(value)).filter((value, index, all) => value !== all[index - 1]);
  return points.filter((value, index) => !((value - points[index - 1]) * (points[index + 1] - value) > 0));
}

/** The three-point rule of ASTM E1049, step by step, as `{ range, mean, count }`. */
export function threePoint(values) {
  const cycles = [];
  const stack = [];
  const record = (from, to, count) => cycles.push({ range: Math.abs(to - from), mean: (from + to) / 2, count });
  for (const point of reversalsOf(values)) {
    stack.push(point);
    while (stack.length >= 3) {
      const [first, second, third] = stack.slice(-3);
      if (Math.abs(third - second) < Math.abs(second - first)) break;
      const holdsStart = stack.length === 3;
      record(first, second, holdsStart ? 0.5 : 1);
      stack.splice(-3, holdsStart ? 1 : 2);
    }
  }
  stack.slice(1).forEach((point, index) => record(stack[index], point, 0.5));
  return cycles;
}

/** The standard's rule for a repeating history: start and end it at its highest peak. */
export function threePointRepeating(values) {
  const valid = values.filter((value) => !Number.isNaN(value));
  const highest = valid.indexOf(Math.max(...valid));
  return threePoint([...valid.slice(highest), ...valid.slice(0, highest + 1)]);
}

/** Counts by range and mean, so that two half cycles equal a whole one. */
export function tally(cycles) {
  const counts = {};
  for (const { range, mean, count } of cycles)
    counts[`${range} at ${mean}`] = (counts[`${range} at ${mean}`] ?? 0) + count;
  return counts;
}
