/**
 * For a dialog's `open-auto-focus`. The dialog focuses itself just after that event, and its `opened` comes only after the
 * fade, when the first keys would be lost.
 */
export function focusOnOpen(field: () => HTMLElement | null | undefined): () => void {
  return () => void setTimeout(() => field()?.focus());
}
