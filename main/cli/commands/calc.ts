import type { Command } from 'commander';
import { calcModels } from '#app/calc/models.ts';
import { UserError } from '#app/errors/user-error.ts';
import { printJson } from '#main/cli/output.ts';
import { inputName, readJson } from '#main/files/read-json.ts';

export function defineCommand(program: Command): void {
  const names = calcModels.map((model) => model.name).join(', ');
  program
    .command('calc')
    .description('one calculation, JSON in and out')
    .argument('<model>', names)
    .argument('<file>', 'the input, or - for standard input')
    .option('--json', 'the output is JSON with or without this')
    .action(async (name: string, path: string) => {
      const model = calcModels.find((candidate) => candidate.name === name);
      if (!model) throw new UserError(`There is no model "${name}". Choose one of ${names}.`);
      printJson(model.calculate(await readJson(path), inputName(path)));
    });
}
