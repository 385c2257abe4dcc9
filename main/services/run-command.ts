import { commands, type CommandName } from '#app/api/contract.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Call } from '#main/base/call.ts';

type Handler = (input: unknown, call: Call) => unknown;

/** Checks a name and an input that came from outside, and hands them to their handler. */
export async function runCommand(
  handlers: Partial<Record<CommandName, unknown>>,
  name: string,
  input: unknown,
  { signal = new AbortController().signal, progress = () => undefined }: Partial<Call>,
): Promise<unknown> {
  if (!Object.hasOwn(handlers, name)) throw new UserError(`There is no command "${name}". Reload the window.`);
  const handler = handlers[name as CommandName] as Handler;
  return handler(parseInput(commands[name as CommandName].input, input), { signal, progress });
}
