/** The root of a function that changes sign between `low` and `high`, by bisection to the last digit or for `steps`. */
export function findRoot(f: (x: number) => number, low: number, high: number, steps = 200): number {
  const lowIsNegative = f(low) < 0;
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (f(middle) < 0 === lowIsNegative) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one peak between `low` and `high` is greatest, by golden-section search. */
export function findPeak(f: (x: number) => number, low: number, high: number, steps = 40): number {
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [f(left), f(right)];
  for (let step = 0; step < steps; step++) {
    if (atLeft < atRight) {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = f(right);
    } else {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = f(left);
    }
  }
  return (low + high) / 2;
}
