/** A square matrix in factors, from which each further solve costs O(n²). */
export interface Factors {
  /** Of the determinant. */
  sign: number;
  solve(values: Float64Array): Float64Array;
}

/**
 * LU factors with partial pivoting, which overwrite the rows. Undefined for a singular matrix.
 * Zeros under a pivot are passed over, so a banded matrix with a few full rows takes O(n²).
 */
export function factorise(rows: Float64Array[]): Factors | undefined {
  const size = rows.length;
  const order = rows.map((_, index) => index);
  let sign = 1;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(rows[row]![column]!) > Math.abs(rows[best]![column]!)) best = row;
    }
    const pivotRow = rows[best]!;
    const pivot = pivotRow[column]!;
    if (!(Math.abs(pivot) > 0)) return undefined;
    [rows[best], rows[column]] = [rows[column]!, pivotRow];
    [order[best], order[column]] = [order[column]!, order[best]!];
    sign *= Math.sign(pivot) * (best === column ? 1 : -1);
    for (let below = column + 1; below < size; below++) {
      const row = rows[below]!;
      if (row[column] === 0) continue;
      const factor = (row[column]! /= pivot);
      for (let k = column + 1; k < size; k++) row[k]! -= factor * pivotRow[k]!;
    }
  }

  function solve(values: Float64Array): Float64Array {
    const solution = new Float64Array(size);
    for (let index = 0; index < size; index++) {
      const row = rows[index]!;
      let value = values[order[index]!]!;
      for (let k = 0; k < index; k++) value -= row[k]! * solution[k]!;
      solution[index] = value;
    }
    for (let index = size - 1; index >= 0; index--) {
      const row = rows[index]!;
      let value = solution[index]!;
      for (let k = index + 1; k < size; k++) value -= row[k]! * solution[k]!;
      solution[index] = value / row[index]!;
    }
    return solution;
  }
  return { sign, solve };
}
