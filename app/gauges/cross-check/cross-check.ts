import { greatest, range, sort } from 'd3-array';
import { type Gauge, onOneSide, readsBendingStress } from '#app/gauges/gauge.ts';
import { Comparison, type Departure, findChange, findClipping, findStandstill } from './departures.ts';
import { fitRelation, type Relation } from './relation.ts';

/** Where a gauge is on the spring, if that is known. A transducer has null, and is only a witness. */
export type Place = Pick<Gauge, 'leaf' | 'side' | 'position' | 'direction' | 'holeAngle'> | null;

export interface Witness extends Relation {
  column: number;
}

export interface CrossCheck {
  /** The channels that it follows, the closest relation first. */
  witnesses: Witness[];
  /** The worst first. */
  departures: Departure[];
}

const MOST_WITNESSES = 3;
const MOST_TRIED = 8;

/** Gauges on one half of a leaf carry the same forces. Braking and twist move the two sides of a spring differently. */
const kinships = ['half', 'side', 'transducer', 'spring'] as const;

function kinshipOf(own: NonNullable<Place>, other: Place): (typeof kinships)[number] {
  if (!other) return 'transducer';
  // A gauge without a place is taken to be on the same spring: its witnesses convict it only if they all agree.
  if (own.side === undefined) return 'side';
  if (!onOneSide(own, other)) return 'spring';
  // A gauge across the leaf or at its hole also feels twist and the clamp.
  return other.leaf === own.leaf && readsBendingStress(own) && readsBendingStress(other) ? 'half' : 'side';
}

function findWitnesses(columns: readonly Float64Array[], places: readonly Place[], column: number): Witness[] {
  const own = places[column];
  if (!own) return [];
  const candidates = sort(
    range(places.length).filter((other) => other !== column),
    (other) => kinships.indexOf(kinshipOf(own, places[other]!)),
    // Without places, channels that stand together in the list are the likeliest to be related.
    (other) => Math.abs(own.position === undefined ? other - column : (places[other]?.position ?? 0) - own.position),
  );
  const witnesses: Witness[] = [];
  for (const other of candidates.slice(0, MOST_TRIED)) {
    const relation = fitRelation(columns[column]!, columns[other]!);
    if (relation && witnesses.push({ ...relation, column: other }) === MOST_WITNESSES) break;
  }
  return sort(witnesses, ({ scatter }) => scatter);
}

/**
 * A slope that falls against any gauge of the same half is this gauge's fault, as no fault raises one. Any other change
 * is its fault only if no witness bears it out. The other side of the spring cannot convict on its own.
 */
function blame(changes: { kinship: string; change: Departure | undefined }[]): Departure | undefined {
  const loose = changes.find(({ kinship, change }) => kinship === 'half' && change?.kind === 'loose');
  if (loose) return { ...loose.change!, isSure: true };
  const near = changes.filter(({ kinship }) => kinship !== 'spring');
  const isSure = near.some(({ kinship }) => kinship === 'half');
  const jury = isSure ? near : changes;
  if (near.length === 0 || jury.some(({ change }) => !change)) return undefined;
  const change = near.find((each) => each.change!.kind !== 'rising')?.change;
  return change && { ...change, isSure };
}

function without(column: Float64Array, departure: Departure | undefined): Float64Array {
  const sound = departure ? column.slice() : column;
  for (const row of departure?.rows ?? []) sound[row] = NaN;
  return sound;
}

/**
 * Judges each gauge against those that best predict it. A gauge that stands still while any witness moves is at fault.
 * Those readings are set aside before the finer changes are looked for, so that they accuse no other gauge.
 */
export function crossCheck(columns: readonly Float64Array[], places: readonly Place[]): CrossCheck[] {
  const checks = columns.map((_, column): CrossCheck => ({
    witnesses: findWitnesses(columns, places, column),
    departures: [],
  }));
  const compare = (readings: readonly Float64Array[], column: number): Comparison[] =>
    checks[column]!.witnesses.map((witness) => new Comparison(readings[column]!, readings[witness.column]!, witness));
  const isSuspect = columns.map((_, column) => !compare(columns, column).every((comparison) => comparison.agrees()));
  const comparisonsOf: typeof compare = (readings, column) => (isSuspect[column] ? compare(readings, column) : []);
  let sound = columns;
  for (const find of [findStandstill, findClipping]) {
    const readings = sound;
    sound = readings.map((values, column) => {
      const found = greatest(
        comparisonsOf(readings, column).flatMap((comparison) => find(comparison) ?? []),
        ({ rows }) => rows.length,
      );
      if (found) checks[column]!.departures.push(found);
      return without(values, found);
    });
  }
  checks.forEach(({ witnesses, departures }, column) => {
    const changes = comparisonsOf(sound, column).map((comparison, index) => ({
      kinship: kinshipOf(places[column]!, places[witnesses[index]!.column]!),
      change: findChange(comparison),
    }));
    const change = blame(changes);
    if (change) departures.push(change);
  });
  return checks;
}
