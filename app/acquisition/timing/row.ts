/** A reading on its way to being given a time. */
export interface Row {
  /** When the computer got it, in seconds on the clock that all ports share. */
  arrival: number;
  /** Its number among all that the instrument took, lost ones included. */
  position: number;
  /** Seconds by the instrument's time field, made continuous across wraps and restarts. */
  time: number | undefined;
  /** Undefined once it is known to be unsound. */
  values: readonly number[] | undefined;
  /** How many of the readings lost just before it have been counted as bad frames. */
  counted: number;
  /** Readings were lost just before it that no bad frame stands for. */
  afterLoss?: boolean;
  /** The instrument printed a message just before it. */
  afterWords?: boolean;
  /** Why the instrument's zero may have changed just before it. */
  newZero?: string | undefined;
}

/** Its place on the instrument's own scale. */
export const ownOf = ({ time, position }: Pick<Row, 'time' | 'position'>): number => time ?? position;
