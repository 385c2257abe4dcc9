import { Command, CommanderError } from 'commander';
import { toFailure } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import { defineOpenCommand } from '#main/cli/commands/open.ts';

const BAD_INPUT = 2;
const OWN_FAULT = 1;

const subcommands: Record<string, () => Promise<{ defineCommand(program: Command): void }>> = {
  calc: () => import('#main/cli/commands/calc.ts'),
  inspect: () => import('#main/cli/commands/inspect.ts'),
  rainflow: () => import('#main/cli/commands/rainflow.ts'),
  analyse: () => import('#main/cli/commands/analyse.ts'),
  record: () => import('#main/cli/commands/record.ts'),
  export: () => import('#main/cli/commands/export.ts'),
  workspace: () => import('#main/cli/commands/workspace.ts'),
};

export const commandNames = Object.keys(subcommands);

async function run(args: string[]): Promise<void> {
  const [first = ''] = args;
  const program = new Command('springlab').version(installation.version).exitOverride().enablePositionalOptions();
  defineOpenCommand(program);
  // Loading only the command that was asked for keeps it quick to start.
  const names = Object.hasOwn(subcommands, first) ? [first] : ['--version', '-V'].includes(first) ? [] : commandNames;
  for (const name of names) (await subcommands[name]!()).defineCommand(program);
  await program.parseAsync(args, { from: 'user' });
}

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const { code, message } = toFailure(error);
  console.error(code === 'internal' ? error : `springlab: ${message}`);
  return code === 'internal' ? OWN_FAULT : BAD_INPUT;
}

/** Runs `springlab` with these arguments, and leaves its status in `process.exitCode`. */
export async function runCommandLine(args: string[]): Promise<void> {
  // A reader such as `head` may leave before the output ends.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  await run(args).catch((error: unknown) => (process.exitCode = exitStatusFor(error)));
}
