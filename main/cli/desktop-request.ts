import { parseArgs } from 'node:util';
import { commandNames } from './run.ts';

export type DesktopRequest =
  | { kind: 'window'; workspace: string | undefined }
  | { kind: 'self-test'; showsDialog: boolean }
  | { kind: 'command'; args: string[] }
  | { kind: 'refusal'; message: string };

const needsNpm = (what: string): DesktopRequest => ({
  kind: 'refusal',
  message: `The desktop program cannot ${what}. The springlab command can: see "Installing" under Help.`,
});

/** What the desktop program was started for. Chromium's own switches arrive among the arguments, and are let through. */
export function desktopRequest(args: readonly string[]): DesktopRequest {
  const options = { workspace: { type: 'string' }, port: { type: 'string' } } as const;
  const { values, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const first = tokens.find((token) => token.kind === 'positional');
  if (!first) {
    if (values.help ?? values.h) return { kind: 'command', args: ['--help'] };
    if (values.version ?? values.V) return { kind: 'command', args: ['--version'] };
    if (values.browser ?? values.port) return needsNpm('use a web browser as its window');
    if (values['self-test']) return { kind: 'self-test', showsDialog: !values['no-dialog'] };
    if (values.workspace === true) return { kind: 'refusal', message: 'Name a folder after --workspace.' };
    return { kind: 'window', workspace: values.workspace || undefined };
  }
  const { value: name, index } = first;
  if (!commandNames.includes(name)) {
    const message = `"${name}" is not a command. To import a file, start SpringLab and drop the file on its window.`;
    return { kind: 'refusal', message };
  }
  if (args.slice(0, index).some((argument) => argument.startsWith('--workspace')))
    return { kind: 'refusal', message: `Put --workspace after "${name}".` };
  // On Windows a program with a window gets no standard input, and cannot count on Ctrl+C.
  if (name === 'record') return needsNpm('record from the command line');
  if (args.includes('-')) return needsNpm('read standard input');
  return { kind: 'command', args: args.slice(index) };
}
