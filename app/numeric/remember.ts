/** A pure function of plain data that keeps its latest `limit` results. */
export function remembered<Input extends unknown[], Output>(
  calculate: (...input: Input) => Output,
  limit = 500,
): (...input: Input) => Output {
  const results = new Map<string, Output>();
  return (...input) => {
    const key = JSON.stringify(input);
    if (results.has(key)) return results.get(key)!;
    if (results.size >= limit) results.delete(results.keys().next().value!);
    return results.set(key, calculate(...input)).get(key)!;
  };
}
