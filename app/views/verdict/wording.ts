import type { DisplayUnits } from '#app/units/display-units.ts';
import type { DoubtCode, FactsOf } from '#app/verdict/kinds.ts';

/** The settings that put a doubt right. */
export type SettingsPlace = 'gauges' | 'run' | 'processing' | 'fatigue' | 'endurance' | 'limits';

export interface Words {
  /** What was seen. It follows `In run "Road", ` where there is a run, and has no full stop. */
  seen: string;
  /** Whole sentences. Each thing that they advise clears the doubt. */
  remedy: string;
  settings?: SettingsPlace | undefined;
}

/** `gauge` is in words: `gauge 104`. */
export type Wording<Code extends DoubtCode> = (facts: FactsOf<Code>, gauge: string, units: DisplayUnits) => Words;

export type Wordings = { [Code in DoubtCode]: Wording<Code> };
