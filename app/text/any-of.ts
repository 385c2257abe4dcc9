/** A test of whether a whole cell is one of some words, in any case or width. */
export function anyOf(...patterns: string[]): (text: string) => boolean {
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`, 'iu');
  return (text) => text.length < 80 && pattern.test(text.normalize('NFKC'));
}
