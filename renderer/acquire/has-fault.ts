/**
 * Whether a field is marked as faulty, which then takes the focus. A field keeps its former value while its text is
 * unreadable, and that value must not be acted on.
 */
export function hasFault(fields: HTMLElement | null): boolean {
  const faulty = fields?.querySelector<HTMLElement>('[aria-invalid="true"]');
  faulty?.focus();
  return Boolean(faulty);
}
