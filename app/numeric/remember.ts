import { LRUCache } from 'lru-cache';

/** A pure function of plain data that keeps the `limit` results that were used last. */
export function remembered<Input extends unknown[], Output extends NonNullable<unknown>>(
  calculate: (...input: Input) => Output,
  limit = 500,
): (...input: Input) => Output {
  const results = new LRUCache<string, Output, { input: Input }>({
    max: limit,
    memoMethod: (_key, _stale, { context }) => calculate(...context.input),
  });
  return (...input) => results.memo(JSON.stringify(input), { context: { input } });
}
