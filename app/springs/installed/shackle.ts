import { UserError } from '#app/errors/user-error.ts';
import { crossProduct, lengthOf, type Vector } from '#app/numeric/vector.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Shackle } from './schema.ts';

// A shackle's angle is from the vertical, and positive when the eye is behind the hanger.

const upwards = ({ type }: Shackle): number => (type === 'tension' ? 1 : -1);

export const hangerOf = ({ hangerX, hangerY }: Shackle): Vector => ({ x: hangerX, y: hangerY });

export function shackleEye(shackle: Shackle, angle: number): Vector {
  const { hangerX, hangerY, length } = shackle;
  return { x: hangerX + length * Math.sin(angle), y: hangerY + upwards(shackle) * length * Math.cos(angle) };
}

/** The force that the spring puts on the link, which can only be along it. A positive size carries the vehicle. */
export function shackleForce(shackle: Shackle, angle: number, size: number): Vector {
  return { x: upwards(shackle) * size * Math.sin(angle), y: size * Math.cos(angle) };
}

/** Whether the eye has reached or crossed the line from the front pin to the hanger. */
export function isPastLine(shackle: Shackle, angle: number): boolean {
  return upwards(shackle) * crossProduct(hangerOf(shackle), shackleEye(shackle, angle)) <= 0;
}

/** The angle at which the shackle meets an eye that is `span` from the front pin, by the law of cosines. */
export function shackleAngleFor(shackle: Shackle, span: number, units: DisplayUnits): number {
  const { hangerX, hangerY, length } = shackle;
  const reach = lengthOf(hangerOf(shackle));
  const cosine = (span ** 2 + reach ** 2 - length ** 2) / (2 * span * reach);
  if (!(Math.abs(cosine) < 1)) {
    const [eyes, nearest, furthest] = [span, Math.abs(reach - length), reach + length].map((each) =>
      units.format(each, 'length'),
    );
    throw new UserError(
      `The shackle cannot reach the rear eye. The unloaded eyes are ${eyes} apart, and the shackle reaches from ` +
        `${nearest} to ${furthest}. Move the hanger or lengthen the shackle.`,
    );
  }
  const bearing = Math.atan2(hangerY, hangerX) + upwards(shackle) * Math.acos(cosine);
  return Math.atan2(span * Math.cos(bearing) - hangerX, upwards(shackle) * (span * Math.sin(bearing) - hangerY));
}
