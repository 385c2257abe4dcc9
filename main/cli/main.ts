import { Command, CommanderError } from 'commander';
import { installation } from '#main/installation.ts';
import { toFailure } from '#main/services/failure.ts';
import { defineOpenCommand } from './commands/open.ts';

const BAD_INPUT = 2;
const OWN_FAULT = 1;

const subcommands: Record<string, () => Promise<{ defineCommand(program: Command): void }>> = {
  calc: () => import('./commands/calc.ts'),
  inspect: () => import('./commands/inspect.ts'),
  rainflow: () => import('./commands/rainflow.ts'),
  analyse: () => import('./commands/analyse.ts'),
  record: () => import('./commands/record.ts'),
  export: () => import('./commands/export.ts'),
  workspace: () => import('./commands/workspace.ts'),
};

async function run([first = '']: string[]): Promise<void> {
  const program = new Command('springlab').version(installation.version).exitOverride().enablePositionalOptions();
  defineOpenCommand(program);
  // Loading only the command that was asked for keeps it quick to start.
  const names = Object.hasOwn(subcommands, first) ? [first] : Object.keys(subcommands);
  for (const name of names) (await subcommands[name]!()).defineCommand(program);
  await program.parseAsync();
}

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const { code, message } = toFailure(error);
  console.error(code === 'internal' ? error : `springlab: ${message}`);
  return code === 'internal' ? OWN_FAULT : BAD_INPUT;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = exitStatusFor(error);
});
