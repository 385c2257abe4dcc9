import { InvalidArgumentError, type Command } from 'commander';
import type { OpenOptions } from '#main/cli/open-application.ts';

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535.');
}

export function defineOpenCommand(program: Command): void {
  program
    .description('Without a command, opens the application.')
    .option('--workspace <dir>', 'the workspace folder (default: the one that was last open)')
    .option('--browser', 'use a web browser as the window')
    .option('--no-open', 'with the browser host, only print its address')
    .option('--port <n>', "the browser host's port on 127.0.0.1 (default: any free one)", portNumber)
    .option('--self-test', 'check this installation step by step, in a temporary workspace')
    .argument('[command]')
    .usage('[options] [command]')
    .hook('preSubcommand', (_, subcommand) => {
      const early = program.options.find((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
      if (early) program.error(`error: ${early.long} would be ignored here. Put options after '${subcommand.name()}'.`);
    })
    .action(async (unknown: string | undefined, options: OpenOptions) => {
      if (unknown) program.error(`error: unknown command '${unknown}'. See springlab --help.`);
      const { openApplication } = await import('#main/cli/open-application.ts');
      await openApplication(options);
    });
}
