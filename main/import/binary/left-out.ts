import { listedInQuotes } from '#app/text/words.ts';
import type { Sink } from '#main/import/format.ts';

const NAMES_LISTED = 40;

/** Gathers by name what a reader does not understand, for one warning to each reason. */
export class LeftOut {
  private readonly byReason = new Map<string, string[]>();

  /** `reason` follows "left out, for": `holding text`. */
  add(name: string, reason: string): void {
    const names = this.byReason.get(reason) ?? [];
    names.push(name);
    this.byReason.set(reason, names);
  }

  report(sink: Sink): void {
    for (const [reason, names] of this.byReason) {
      sink.warn(`${listedInQuotes(names, NAMES_LISTED)}: left out, for ${reason}.`);
    }
  }
}

export function warnOfCut(sink: Sink, shortChannels: readonly string[]): void {
  const lacking =
    shortChannels.length > 0 ? `Samples are lacking from ${listedInQuotes(shortChannels)}` : 'Channels may be lacking';
  sink.warn(`The file is cut short. ${lacking}.`);
}
