/** A pivot this small beside its diagonal means that the row repeats others. */
const DEPENDENT = 1e-13;

/** The Cholesky factor of a matrix that gains and loses one row and column at a time, each in O(n²). */
export class GrowingCholesky {
  private readonly rows: Float64Array[] = [];

  /** `row` holds the entries against the present rows, then the diagonal. False, and no change, if it is dependent. */
  append(row: Float64Array): boolean {
    const size = this.rows.length;
    const diagonal = row[size]!;
    this.substituteForward(row);
    let pivot = diagonal;
    for (let k = 0; k < size; k++) pivot -= row[k]! * row[k]!;
    if (!(pivot > DEPENDENT * diagonal)) return false;
    row[size] = Math.sqrt(pivot);
    this.rows.push(row);
    return true;
  }

  /** Drops a row and its column, and restores the triangle by Givens rotations. */
  remove(index: number): void {
    const { rows } = this;
    rows.splice(index, 1);
    for (let k = index; k < rows.length; k++) {
      const radius = Math.hypot(rows[k]![k]!, rows[k]![k + 1]!);
      const cosine = rows[k]![k]! / radius;
      const sine = rows[k]![k + 1]! / radius;
      for (let below = k; below < rows.length; below++) {
        const row = rows[below]!;
        const first = row[k]!;
        row[k] = cosine * first + sine * row[k + 1]!;
        row[k + 1] = cosine * row[k + 1]! - sine * first;
      }
    }
  }

  /** Overwrites a right-hand side with the solution. */
  solve(values: Float64Array): Float64Array {
    this.substituteForward(values);
    for (let index = this.rows.length - 1; index >= 0; index--) {
      const row = this.rows[index]!;
      const value = (values[index]! /= row[index]!);
      for (let k = 0; k < index; k++) values[k]! -= row[k]! * value;
    }
    return values;
  }

  private substituteForward(values: Float64Array): void {
    for (let index = 0; index < this.rows.length; index++) {
      const row = this.rows[index]!;
      let value = values[index]!;
      for (let k = 0; k < index; k++) value -= row[k]! * values[k]!;
      values[index] = value / row[index]!;
    }
  }
}
