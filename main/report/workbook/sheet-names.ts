import { printable } from '#app/text/xml.ts';

const LONGEST_NAME = 31;

/** Gives each title a tab name that Excel accepts and that no other has, in any case of letters. */
export class SheetNames {
  // Excel keeps this one for itself.
  private readonly taken = new Set(['HISTORY']);

  take(title: string): string {
    const valid =
      printable(title)
        .replace(/[\s/\\?*[\]:!]+|_(?=x[\da-f]{4}_)/gi, ' ')
        .replaceAll("'", '’')
        .trim() || 'Sheet';
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      // The cut may halve a surrogate pair.
      const name = printable(valid.slice(0, LONGEST_NAME - suffix.length)).trim() + suffix;
      const folded = name.toLowerCase().toUpperCase();
      if (this.taken.has(folded)) continue;
      this.taken.add(folded);
      return name;
    }
  }
}
