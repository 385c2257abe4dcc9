/** The words with a capital first letter. */
export function sentence(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `1 gauge`, `3 gauges` */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `tipLand` is `tip land`. */
export function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** `a, b and 3 more` */
export function listed(names: readonly string[], most = 8): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** `"a", "b" and 3 more` */
export function listedInQuotes(names: readonly string[], most = 5): string {
  return listed(
    names.map((name) => `"${name}"`),
    most,
  );
}

/** `paved.csv` gives `paved`. */
export const withoutExtension = (fileName: string): string => fileName.replace(/(?<=.)\.\w+$/, '');

/** Case, character width, spaces and punctuation make no difference to a heading or a choice, imported or pasted. */
export const plainName = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{P}±]/gu, '');
