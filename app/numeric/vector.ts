/** A point or a force in a plane. */
export interface Vector {
  x: number;
  y: number;
}

export const ORIGIN: Vector = { x: 0, y: 0 };

export const plus = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y });
export const lengthOf = ({ x, y }: Vector): number => Math.sqrt(x * x + y * y);

/** The moment of `b` acting at `a`, anticlockwise. */
export const crossProduct = (a: Vector, b: Vector): number => a.x * b.y - a.y * b.x;

/** Anticlockwise, by an angle in radians. */
export function turned({ x, y }: Vector, angle: number): Vector {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  return { x: x * cosine - y * sine, y: x * sine + y * cosine };
}
