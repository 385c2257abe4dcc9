import { UserError } from '#app/errors/user-error.ts';

/** Stands in for a result that cannot be given, and says why and what to do about it. */
export interface Problem {
  problem: string;
}

export function isProblem(result: object): result is Problem {
  return 'problem' in result;
}

/** The result, unless a problem stands in its place. */
export function solved<Result extends object>(result: Result | Problem | null | undefined): Result | undefined {
  return result && !isProblem(result) ? result : undefined;
}

export function problemOf(result: object | null | undefined): string | undefined {
  return result && isProblem(result) ? result.problem : undefined;
}

/** The result. A problem in its place is thrown as a UserError. */
export function answered<Result extends object>(result: Result | Problem): Result {
  if (isProblem(result)) throw new UserError(result.problem);
  return result;
}
