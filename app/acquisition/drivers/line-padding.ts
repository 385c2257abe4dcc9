/** NUL, SOH, STX, ETX, EOT and the space. */
const isUsual = (code: number): boolean => code <= 4 || code === 0x20;
const isPadding = (code: number): boolean => (code <= 0x20 && code !== 0x09) || code === 0x7f || code === 0xff;

/**
 * Takes the control characters and idle bytes off both ends of each line. An unusual one may be a digit that was
 * damaged, so it counts as padding only when the line before had the same.
 */
export function paddingStripper(): (line: string) => string {
  let before = '';
  return (line) => {
    let [start, end] = [0, line.length];
    while (start < end && isPadding(line.charCodeAt(start))) start++;
    while (end > start && isPadding(line.charCodeAt(end - 1))) end--;
    if (start === end) return '';
    const padding = end - start === line.length ? [] : [...line.slice(0, start), ...line.slice(end)];
    const unusual = [...new Set(padding.filter((character) => !isUsual(character.charCodeAt(0))))].join('');
    const isKnown = unusual === '' || unusual === before;
    before = unusual;
    return isKnown ? line.slice(start, end) : line;
  };
}
