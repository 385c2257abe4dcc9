import jsep from 'jsep';
import { UserError } from '#app/errors/user-error.ts';
import { inputsOf, operators, type Term } from './formula.ts';

export const LONGEST_FORMULA = 2000;

const ALLOWED = 'Use numbers, channels such as [101], + - * / ^, abs, sqrt, min and max';

// A power binds tighter than a product, and from the right. `**` is another way to write it.
for (const power of ['^', '**']) jsep.addBinaryOp(power, 11, true);

/** All that stands between two square brackets is a name, which may itself hold a pair of them. */
jsep.hooks.add('gobble-token', function (found) {
  if (this.char !== '[') return;
  const [whole, name] = /^\[((?:[^[\]]|\[[^[\]]*\])*)\]/.exec(this.expr.slice(this.index)) ?? [];
  if (!whole) this.throwError('Unclosed [');
  this.index += whole!.length;
  found.node = { type: 'Channel', name: name!.trim() };
});

interface Formula {
  text: string;
  /** Is given each number as it is written, but for a divisor or a power, and may refuse it. */
  checkNumber?: ((written: string) => void) | undefined;
}

function callOf({ callee, arguments: given }: jsep.CallExpression, formula: Formula): Term<string> {
  const [name, terms] = [String(callee.name).toLowerCase(), given.map((each) => termOf(each, formula))];
  if (name === 'abs' || name === 'sqrt') {
    if (terms.length !== 1) throw new UserError(`${name} takes one value. Write decimals with a point`);
    return { apply: name, to: terms };
  }
  if (name !== 'min' && name !== 'max') throw new UserError(`there is no function "${callee.name}". ${ALLOWED}`);
  if (terms.length < 2) throw new UserError(`${name} takes two values or more`);
  if (terms.length > 2 && /\d,\d/.test(formula.text))
    throw new UserError('write decimals with a point, and put a space after a comma between two numbers');
  return terms.reduce((left, right) => ({ apply: name, to: [left, right] }));
}

function termOf(expression: jsep.Expression, formula: Formula): Term<string> {
  if (expression.type === 'Channel') return { input: String(expression.name) };
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal' && Number.isFinite(node.value)) {
    formula.checkNumber?.(node.raw);
    return Number(node.value);
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') return callOf(node, formula);
  if (node.type === 'UnaryExpression' && ['+', '-'].includes(node.operator))
    return { apply: '*', to: [node.operator === '-' ? -1 : 1, termOf(node.argument, formula)] };
  if (node.type === 'Identifier') throw new UserError(`put the name of a channel in square brackets: [${node.name}]`);
  if (node.type === 'BinaryExpression') {
    const apply = operators.find((known) => known === node.operator.replace('**', '^'));
    // A spreadsheet reads -a^2 as (-a)^2, and a textbook as -(a^2).
    if (apply === '^' && node.left.type === 'UnaryExpression')
      throw new UserError('a sign before a power can be read in two ways. Write -([a]^2), or (0 - [a])^2');
    const isScale = (apply === '/' || apply === '^') && node.right.type === 'Literal';
    const right = termOf(node.right, isScale ? { text: formula.text } : formula);
    if (apply) return { apply, to: [termOf(node.left, formula), right] };
  }
  throw new UserError(
    /\d,\d/.test(formula.text) ? 'write decimals with a point' : `it is not one sum that can be worked out. ${ALLOWED}`,
  );
}

function syntaxOf(text: string): jsep.Expression {
  try {
    return jsep(text);
  } catch (error) {
    const { description, index } = error as { description: string; index: number };
    throw new UserError(`it cannot be read at character ${index + 1}: ${description.trim()}`);
  }
}

/** The formula is only parsed, and never run as code. Throws a UserError that says what is wrong with it. */
export function parseFormula(text: string, checkNumber?: Formula['checkNumber']): Term<string> {
  const term = termOf(syntaxOf(text), { text, checkNumber });
  if (inputsOf(term).length > 0) return term;
  throw new UserError('it names no channel. Put each name in square brackets, such as [101]');
}
