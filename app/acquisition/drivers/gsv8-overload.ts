import { overRange } from '#app/acquisition/framing/bytes.ts';
import { HEADROOM } from './gsv-scale.ts';

/** The overload flag of a GSV-8 does not say which input is meant, so this tells it from the values. */
export class OverloadFinder {
  /** Of each channel, in frames without the flag. */
  private readonly sound: { min: number; max: number }[] = [];
  private previous: readonly number[] = [];

  /** A frame without the flag. */
  learn(values: readonly number[]): void {
    values.forEach((value, index) => {
      const seen = (this.sound[index] ??= { min: value, max: value });
      if (value < seen.min) seen.min = value;
      if (value > seen.max) seen.max = value;
    });
    this.previous = values;
  }

  /**
   * A frame with the flag, with ±∞ for the channels that are meant: those on a rail; or those past `range`, which is
   * given if the values may be in mV/V; or, of those beyond all their sound values, the farthest and any that stand
   * still. When none of these tells, it is every channel.
   */
  blame(values: readonly number[], range: number | undefined): number[] {
    const { previous, sound } = this;
    this.previous = values;
    if (values.some((value) => Math.abs(value) === Infinity)) return [...values];
    const sizes = values.map((_, index) => Math.max(-(sound[index]?.min ?? 0), sound[index]?.max ?? 0));
    const isRatio = range !== undefined && sizes.every((size) => size <= HEADROOM * range);
    const excesses = values.map((value, index) => {
      const seen = sound[index];
      return seen ? Math.max(value - seen.max, seen.min - value) / (sizes[index]! || 1) : 0;
    });
    const farthest = Math.max(...excesses);
    const candidates = [
      values.map((value) => isRatio && Math.abs(value) >= range),
      excesses.map((excess, index) => excess > 0 && (excess === farthest || values[index] === previous[index])),
    ];
    const meant = candidates.find((flags) => flags.includes(true));
    return values.map((value, index) => (meant?.[index] === false ? value : overRange(value)));
  }
}
