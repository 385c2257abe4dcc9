import { UserError } from '#app/errors/user-error.ts';
import { airSpringTypes } from '#app/springs/air/spring-types.ts';
import { leafSpringTypes } from '#app/springs/leaf/spring-types.ts';
import type { SpringType } from './spring-type.ts';

export const springTypes: readonly SpringType[] = [...leafSpringTypes, ...airSpringTypes];

export function springTypeOf(type: string): SpringType {
  const found = springTypes.find((candidate) => candidate.type === type);
  if (found) return found;
  const known = springTypes.map((candidate) => candidate.type).join(', ');
  throw new UserError(`unknown type of spring "${type}": use one of ${known}`);
}
