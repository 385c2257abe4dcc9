import { UserError } from '#app/errors/user-error.ts';
import { inputsOf, substituted, type Term } from '#app/signals/formula.ts';
import { parseFormula } from '#app/signals/parse-formula.ts';
import type { Test } from './test.ts';

/** A channel that every run of a test has besides those of its recording. */
export interface Calculated {
  name: string;
  formula: string;
  unit: string;
}

/** Formulas that each read the last one twice would soon take for ever. */
const MOST_INPUTS = 500;

export function calculatedNamed(test: Pick<Test, 'calculated'>, name: string | null): Calculated | undefined {
  return test.calculated?.find((channel) => channel.name === name);
}

/** The formula in recorded channels alone. Throws a UserError if it cannot be read, or depends on itself. */
export function expandedFormula(
  all: readonly Calculated[],
  channel: Calculated,
  checkNumber?: (written: string) => void,
): Term<string> {
  let inputs = 0;
  const expand = (chain: readonly Calculated[]): Term<string> =>
    substituted(parseFormula(chain.at(-1)!.formula, checkNumber), (input) => {
      const other = all.find(({ name }) => name === input);
      if (++inputs > MOST_INPUTS) throw new UserError(`it reads channels more than ${MOST_INPUTS} times`, 'limit');
      if (!other) return { input };
      if (!chain.includes(other)) return expand([...chain, other]);
      const circle = [...chain.slice(chain.indexOf(other)), other].map(({ name }) => `[${name}]`);
      throw new UserError(`a channel cannot be calculated from itself: ${circle.join(' reads ')}`);
    });
  return expand([channel]);
}

/** The recorded channels behind a name: itself, or all that its formula reads. */
export function sourcesOf(test: Pick<Test, 'calculated'>, name: string): string[] {
  const channel = calculatedNamed(test, name);
  return channel ? [...new Set(inputsOf(expandedFormula(test.calculated!, channel)))] : [name];
}

/** The gauges that a file or an instrument has to give a channel. */
export function recordedGauges(test: Pick<Test, 'gauges' | 'calculated'>): Test['gauges'] {
  return test.gauges.filter((gauge) => !calculatedNamed(test, gauge.channel ?? gauge.name));
}
