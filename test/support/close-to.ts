import { expect } from 'vitest';

/** Asserts that a number, or each number of a list, is within a relative tolerance of what is expected. */
export function expectClose(actual, expected, tolerance = 1e-9, label = 'value') {
  if (Array.isArray(expected)) {
    expect(actual, label).toHaveLength(expected.length);
    expected.forEach((value, index) => expectClose(actual[index], value, tolerance, `${label}[${index}]`));
    return;
  }
  expect(actual, label).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}
