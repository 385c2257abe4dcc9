import type { ChannelSummary } from './file-summary.ts';

/** Names by which channels can be told apart: namesakes get their group or unit, or else a number. */
export function distinctNames(channels: readonly Pick<ChannelSummary, 'name' | 'unit' | 'group'>[]): string[] {
  const namesakes = Map.groupBy(channels, ({ name }) => name);
  const taken = new Set<string>();
  return channels.map(({ name, unit, group }) => {
    const others = namesakes.get(name)!;
    let stem = name || 'Unnamed';
    if (group && others.some((other) => other.group !== group)) stem = `${group}/${name}`;
    else if (unit && others.some((other) => other.unit !== unit)) stem = `${name} (${unit})`;
    let distinct = stem;
    for (let number = 2; taken.has(distinct); number++) distinct = `${stem} #${number}`;
    taken.add(distinct);
    return distinct;
  });
}
