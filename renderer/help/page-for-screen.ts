/** The first that matches the screen's path gives its page. */
const screenPages: [RegExp, string][] = [
  [/^\/tests\/[^/]+\/gauges/, 'gauges.md'],
  [/^\/tests\/[^/]+\/map/, 'stress-map.md'],
  [/^\/tests\/[^/]+\/signals/, 'signals.md'],
  [/^\/tests\/[^/]+\/fatigue/, 'fatigue.md'],
  [/^\/tests\/[^/]+\/compare/, 'compare.md'],
  [/^\/tests\/[^/]+\/summary/, 'verdict.md'],
  [/^\/tests/, 'tests.md'],
  [/^\/springs/, 'springs.md'],
  [/^\/acquire/, 'acquisition.md'],
  [/^\/life/, 'life-data.md'],
];

/** A dialog or an editor names its own page in a `data-help` attribute. The last one on screen is the innermost. */
export function pageForScreen(path: string): string {
  const named = [...document.querySelectorAll<HTMLElement>('[data-help]')].findLast((element) =>
    element.checkVisibility(),
  );
  return named?.dataset.help ?? screenPages.find(([pattern]) => pattern.test(path))?.[1] ?? 'first-test.md';
}
