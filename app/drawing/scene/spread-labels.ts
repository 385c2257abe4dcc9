export interface Label {
  /** Where its centre would like to be. */
  anchor: number;
  width: number;
}

interface Group {
  count: number;
  width: number;
  /** The sum, over its labels, of the left edge that would put each on its anchor. */
  wanted: number;
}

/**
 * Centres for labels given in order of anchor: none overlaps, all keep their order, and the squared shifts are least.
 * Overlapping neighbours are pooled until none is left, as in isotonic regression.
 */
export function spreadLabels(labels: readonly Label[], from: number, to: number): number[] {
  const leftOf = ({ count, width, wanted }: Group): number => Math.max(from, Math.min(wanted / count, to - width));
  const groups: Group[] = [];
  for (const { anchor, width } of labels) {
    let group = { count: 1, width, wanted: anchor - width / 2 };
    for (let last = groups.at(-1); last && leftOf(last) + last.width > leftOf(group); last = groups.at(-1)) {
      groups.pop();
      group = {
        count: last.count + group.count,
        width: last.width + group.width,
        wanted: last.wanted + group.wanted - group.count * last.width,
      };
    }
    groups.push(group);
  }

  const centres: number[] = [];
  for (const group of groups) {
    let left = leftOf(group);
    for (const { width } of labels.slice(centres.length, centres.length + group.count)) {
      centres.push(left + width / 2);
      left += width;
    }
  }
  return centres;
}
