import { transducerKinds, transducerRoles, type TransducerRole } from '#app/campaign/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { dimensionOf } from '#app/units/kinds.ts';
import type { ChannelUse, Mapping } from './mapping.ts';

interface Named {
  name: string;
  unit: string;
}

type NamedGauge = Pick<Gauge, 'name' | 'channel'>;

const ROLE_NAMES: Record<TransducerRole, RegExp> = {
  load: /load|force|kraft|하중|荷重|载荷/i,
  displacement: /displ|defl|stroke|travel|position|extension|crosshead|weg\b|변위|変位|位移/i,
  acceleration: /acc|beschl|가속|加速/i,
  pressure: /press|druck|압력|圧力|压力/i,
  speed: /speed|veloc|geschw|vitesse|^v([\s_]|x?$)|속도|차속|速度|[車车]速/i,
};
/** Only a vehicle's speed gives a distance. */
const OTHER_SPEED = /wind|air|damper|shock|piston|crosshead|actuator|vert|lat|belt|flow|limit|target/i;
const isRoadUnit = (unit: string): boolean =>
  ['km/h', 'mph'].some((usual) => findUnit(unit, 'speed')?.factor === findUnit(usual, 'speed')!.factor);
/** What the rig was told to do, as opposed to what it did. */
const SET_POINT = /command|cmd|demand|set ?point|soll/i;

export const gaugeUse = ({ name }: Pick<Gauge, 'name'>): ChannelUse => `gauge ${name}`;

const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

/** `SG104` and `Strain 104` name gauge 104. `CH1` need not be gauge 1, so short numbers are not matched this way. */
function mentions(name: string, gauge: string): boolean {
  const numbers = name.normalize('NFKC').match(/\d+/g) ?? [];
  return gauge.length >= 3 && numbers.length === 1 && numbers[0] === gauge;
}

function fitsRole({ name, unit }: Named, role: TransducerRole): { byUnit: boolean; byName: boolean } {
  const byName = ROLE_NAMES[role].test(name);
  // A gauge may be recorded as stress, so a unit alone does not make a pressure.
  const hasUnit = findUnit(unit, dimensionOf(transducerKinds[role])) !== undefined && !SET_POINT.test(name);
  if (role === 'speed') {
    const isOfVehicle =
      hasUnit && !OTHER_SPEED.test(name) && (isRoadUnit(unit) || (byName && !/^[cm]m|^in/i.test(unit)));
    return { byUnit: isOfVehicle, byName: isOfVehicle && /veh|gps|gnss|ground|fahrz|차속|[車车]速/i.test(name) };
  }
  return { byUnit: hasUnit && (byName || role !== 'pressure'), byName: byName && !SET_POINT.test(name) };
}

/** The use of each channel: what the user chose, then gauges by name, then transducers by unit and name. */
export function matchChannels(
  channels: readonly Named[],
  gauges: readonly NamedGauge[],
  chosen: Mapping['channels'],
  passedOver: readonly string[] = [],
): ChannelUse[] {
  const offered = new Set<ChannelUse | undefined>([...gauges.map(gaugeUse), ...transducerRoles, 'unused']);
  const uses = channels.map(({ name }) => {
    const use = chosen.find((choice) => choice.name === name)?.use;
    return offered.has(use) ? use : passedOver.includes(name) ? 'unused' : undefined;
  });
  /** Gives a use that is still free to the one free channel that fits. If several fit, the user must choose. */
  const give = (use: ChannelUse, fits: (channel: Named) => boolean): void => {
    if (uses.includes(use)) return;
    const fitting = channels.flatMap((channel, index) => (uses[index] === undefined && fits(channel) ? [index] : []));
    if (fitting.length === 1) uses[fitting[0]!] = use;
  };

  const tests: ((name: string, gauge: NamedGauge) => boolean)[] = [
    (name, gauge) => name === (gauge.channel ?? gauge.name),
    (name, gauge) => folded(name) === folded(gauge.channel ?? gauge.name),
    (name, gauge) => folded(name) === folded(gauge.name),
    (name, gauge) => mentions(name, gauge.name),
  ];
  for (const test of tests) for (const gauge of gauges) give(gaugeUse(gauge), ({ name }) => test(name, gauge));
  for (const role of transducerRoles) {
    give(role, (channel) => fitsRole(channel, role).byUnit && fitsRole(channel, role).byName);
    give(role, (channel) => fitsRole(channel, role).byUnit);
    give(role, (channel) => !channel.unit && fitsRole(channel, role).byName);
  }
  if (channels.length === 1 && gauges.length === 1) give(gaugeUse(gauges[0]!), () => true);
  return uses.map((use) => use ?? 'unused');
}
