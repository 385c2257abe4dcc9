export const operators = ['+', '-', '*', '/', '^'] as const;
type Operation = (typeof operators)[number] | 'min' | 'max' | 'abs' | 'sqrt';

/** A formula as plain data. `Input` stands for a channel. */
export type Term<Input> = number | { input: Input } | { apply: Operation; to: Term<Input>[] };

/** In the order in which they stand, as often as they do. */
export function inputsOf<Input>(term: Term<Input>): Input[] {
  if (typeof term === 'number') return [];
  return 'input' in term ? [term.input] : term.to.flatMap(inputsOf);
}

/** The formula with a term in the place of each input. */
export function substituted<From, To>(term: Term<From>, termFor: (input: From) => Term<To>): Term<To> {
  if (typeof term === 'number') return term;
  return 'input' in term ? termFor(term.input) : { ...term, to: term.to.map((each) => substituted(each, termFor)) };
}

const operations: Record<Operation, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => (Number.isNaN(a) ? NaN : a ** b),
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  sqrt: Math.sqrt,
};

/** A new block of results from a block of each input. Where an input is missing or a step has no finite result, so is it. */
export function evaluate(term: Term<number>, inputs: readonly Float64Array[], length: number): Float64Array {
  if (typeof term === 'number') return new Float64Array(length).fill(term);
  if ('input' in term) {
    const values = new Float64Array(length).fill(NaN);
    values.set(inputs[term.input]!.subarray(0, length));
    return values;
  }
  const [left, right = left] = term.to.map((each) => evaluate(each, inputs, length));
  const operation = operations[term.apply];
  for (let index = 0; index < length; index++) {
    const value = operation(left![index]!, right![index]!);
    left![index] = Number.isFinite(value) ? value : NaN;
  }
  return left!;
}
