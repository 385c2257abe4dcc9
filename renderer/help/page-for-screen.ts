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

/** Where the manual opens. */
export interface Topic {
  /** A page, which may be followed by `#` and a heading. */
  link: string;
  /** The title of a dialog that names no page. The best answer to it is shown, if there is one. */
  question?: string | undefined;
}

const lastVisible = (within: ParentNode, selector: string): HTMLElement | undefined =>
  [...within.querySelectorAll<HTMLElement>(selector)].findLast((element) => element.checkVisibility());

/** A dialog or a panel names its own page in a `data-help` attribute. The last one on screen is the innermost. */
export function topicOnScreen(path: string): Topic {
  const dialog = document.activeElement?.closest('[aria-modal=true]') ?? lastVisible(document, '[aria-modal=true]');
  const ofDialog = dialog && lastVisible(dialog, '[data-help]');
  const named = (ofDialog ?? lastVisible(document, '[data-help]'))?.dataset.help;
  return {
    link: named ?? screenPages.find(([pattern]) => pattern.test(path))?.[1] ?? 'first-test.md',
    question: (!ofDialog && dialog?.getAttribute('aria-label')) || undefined,
  };
}
