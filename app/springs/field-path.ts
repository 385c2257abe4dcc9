/** Keys and list positions from the top of a document down to one value. */
export type FieldPath = readonly (string | number)[];

/** `leaves.0.width` as `['leaves', 0, 'width']`. */
export function fieldPath(dotted: string): FieldPath {
  return dotted ? dotted.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step)) : [];
}
