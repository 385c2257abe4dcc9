import { formatNumber, formatPlain, NO_FIGURE } from './format-number.ts';
import { hasUnit, shownUnit, unitLabel, type Kind, type UnitSystem } from './kinds.ts';
import { parseQuantity } from './parse-quantity.ts';

type Figure = number | null | undefined;

/** The edge between the SI core and a reader: screens, reports and tables all convert and print through it. */
export class DisplayUnits {
  readonly system: UnitSystem;

  constructor(system: UnitSystem) {
    this.system = system;
  }

  /** `MPa` */
  label(kind: Kind): string {
    return unitLabel(kind, this.system);
  }

  /** `Stress (MPa)` */
  heading(title: string, kind: Kind = 'number'): string {
    return hasUnit(kind) ? `${title} (${this.label(kind)})` : title;
  }

  fromSi(value: number, kind: Kind): number {
    const { factor, offset } = shownUnit(kind, this.system);
    return (value - offset) / factor;
  }

  toSi(shown: number, kind: Kind): number {
    const { factor, offset } = shownUnit(kind, this.system);
    return shown * factor + offset;
  }

  /** `642.9` */
  figure(value: Figure, kind: Kind, digits?: number): string {
    return formatNumber(this.fromSi(value ?? NaN, kind), digits);
  }

  /** `642.9 MPa` */
  format(value: Figure, kind: Kind, digits?: number): string {
    return this.withUnit(this.figure(value, kind, digits), kind);
  }

  /** `600 mm`: a value that somebody typed, without the trailing zeros of a result. */
  formatInput(value: Figure, kind: Kind): string {
    return this.withUnit(formatPlain(this.fromSi(value ?? NaN, kind)), kind);
  }

  /** To three digits in the unit shown, as somebody would set it. */
  rounded(value: number, kind: Kind): number {
    return this.toSi(Number(this.fromSi(value, kind).toPrecision(3)), kind);
  }

  /** What a user typed, as an SI value. A bare number is in the unit shown. */
  parse(text: string, kind: Kind): number {
    return parseQuantity(text, kind, this.label(kind));
  }

  private withUnit(figure: string, kind: Kind): string {
    if (figure === NO_FIGURE || !hasUnit(kind)) return figure;
    return `${figure}${kind === 'angle' ? '' : ' '}${this.label(kind)}`;
  }
}

export const siUnits = new DisplayUnits('si');
