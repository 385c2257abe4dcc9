/** `count` values in equal steps, both ends included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) =>
    index === count - 1 ? to : from + ((to - from) * index) / (count - 1),
  );
}

/** `count` values in equal ratios, both ends included. */
export function logSpaced(from: number, to: number, count: number): number[] {
  return evenlySpaced(Math.log(from), Math.log(to), count).map(Math.exp);
}
