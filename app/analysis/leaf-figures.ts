import { extent, greatest, groups, max } from 'd3-array';
import { type Gauge, isPlaced, readsBendingStress } from '#app/gauges/gauge.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { Side } from '#app/springs/leaf/terms.ts';
import type { CentreHole, SideComparison } from './result.ts';

/** A gauge and its stress in the one state of the spring that is being looked at. */
export interface GaugeStress {
  gauge: Gauge;
  stress: number;
}

const onTensionFace = ({ gauge, stress }: GaugeStress): number => (gauge.face === 'compression' ? -stress : stress);
const highest = (readings: readonly GaugeStress[]): GaugeStress | undefined =>
  greatest(
    readings.filter(({ gauge }) => readsBendingStress(gauge)),
    ({ stress }) => Math.abs(stress),
  );
const byLeaf = (readings: readonly GaugeStress[]): [number, GaugeStress[]][] =>
  groups(
    readings.filter(({ gauge }) => isPlaced(gauge)),
    ({ gauge }) => gauge.leaf!,
  ).sort(([a], [b]) => a - b);

/** The stresses round each leaf's centre hole, as shares of that leaf's highest stress away from the hole. */
export function centreHoles(readings: readonly GaugeStress[]): CentreHole[] {
  return byLeaf(readings).flatMap(([leaf, onLeaf]) => {
    const away = highest(onLeaf);
    const gauges = onLeaf.flatMap(({ gauge: { name, holeAngle: angle }, stress }) =>
      angle === undefined ? [] : [{ name, angle, stress, share: away?.stress ? stress / Math.abs(away.stress) : null }],
    );
    const [least, most] = extent(gauges, ({ stress }) => stress);
    if (least === undefined) return [];
    const reference = away ? { name: away.gauge.name, stress: away.stress } : null;
    const concentration = max(gauges, ({ share }) => share && Math.abs(share)) ?? null;
    return [{ leaf, gauges: gauges.sort((a, b) => a.angle - b.angle), spread: most - least, reference, concentration }];
  });
}

/** For each leaf with gauges on both sides. The main leaf settles which side of the spring is the short one. */
export function compareSides({ leaves }: LeafPack, readings: readonly GaugeStress[]): SideComparison[] {
  const order: Side[] = leaves[0]!.front <= leaves[0]!.rear ? ['front', 'rear'] : ['rear', 'front'];
  return byLeaf(readings).flatMap(([leaf, onLeaf]) => {
    const [short, long] = order.map((side) => {
      const peak = highest(onLeaf.filter(({ gauge }) => gauge.side === side));
      return peak && { side, gauge: peak.gauge.name, stress: onTensionFace(peak) };
    });
    return short && long?.stress ? [{ leaf, short, long, ratio: short.stress / long.stress }] : [];
  });
}
