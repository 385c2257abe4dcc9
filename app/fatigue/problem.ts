/** Stands in for a result that cannot be given, and says why and what to do about it. */
export interface Problem {
  problem: string;
}

export function isProblem(result: object): result is Problem {
  return 'problem' in result;
}
