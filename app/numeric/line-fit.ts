export interface Line {
  slope: number;
  intercept: number;
}

/** A least-squares line through points added one at a time, by Welford's updates, so that any number fit in memory. */
export class LineFit {
  count = 0;
  private meanX = 0;
  private meanY = 0;
  private sumXX = 0;
  private sumXY = 0;

  add(x: number, y: number): void {
    const deltaX = x - this.meanX;
    this.count++;
    this.meanX += deltaX / this.count;
    this.meanY += (y - this.meanY) / this.count;
    this.sumXX += deltaX * (x - this.meanX);
    this.sumXY += deltaX * (y - this.meanY);
  }

  deviationOfX(): number {
    return Math.sqrt(this.sumXX / (this.count - 1));
  }

  /** Undefined until two different values of x have been added. */
  line(): Line | undefined {
    if (!(this.sumXX > 0)) return undefined;
    const slope = this.sumXY / this.sumXX;
    return { slope, intercept: this.meanY - slope * this.meanX };
  }
}

export function fitLine(xs: ArrayLike<number>, ys: ArrayLike<number>): Line | undefined {
  const fit = new LineFit();
  for (let index = 0; index < xs.length; index++) fit.add(xs[index]!, ys[index]!);
  return fit.line();
}
