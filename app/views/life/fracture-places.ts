import type { Option } from '#app/presentation/paste-rows.ts';
import { plainName } from '#app/text/words.ts';

export const usualPlaces = ['Centre hole', 'Clamp edge', 'Mid leaf', 'At a leaf tip', 'Taper', 'Clip hole', 'Eye'];

/** No place, the usual ones, and then the others. */
export function placeOptions(others: readonly string[]): Option<string>[] {
  return [...new Set(['', ...usualPlaces, ...others])].map((value) => ({ value, label: value }));
}

/** A pasted `centre-hole` is the `Centre hole` of the list. */
export function listedPlace(text: string, options: readonly Option<string>[]): string {
  return options.find(({ value }) => plainName(value) === plainName(text))?.value ?? text;
}
