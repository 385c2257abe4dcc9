// Swedish dates are in the order of ISO 8601, which sorts, and which no reader takes for another day.

/** `2026-03-31`, in the computer's time zone. */
export const localDay = (time: string | number): string => new Date(time).toLocaleDateString('sv');

/** `2026-03-31 14:05` */
export function localTime(time: string | number): string {
  return new Date(time).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' });
}
