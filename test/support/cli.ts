import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import './own-profile.ts';

const root = resolve(import.meta.dirname, '../..');

/** The built program under `npm test` and `npm run bench`, which have just made it, and otherwise its sources. */
export const cliPath = resolve(root, process.env.SPRINGLAB_BUILT ? 'out/main/cli.js' : 'main/cli/main.ts');

/** Starts `springlab`. `finished` gives its exit status and all that it printed. */
export function startCli(args, { input = '', ...options } = {}) {
  const child = spawn(process.execPath, [cliPath, ...args], options);
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  return { child, finished: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

export function runCli(args, options) {
  return startCli(args, options).finished;
}

/** The JSON that a successful command prints. */
export async function cliJson(args, options) {
  const { status, stdout, stderr } = await runCli(args, options);
  if (status !== 0) throw new Error(`springlab ${args.join(' ')} ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export function calc(model, input) {
  return cliJson(['calc', model, '-'], { input: JSON.stringify(input) });
}

/** Starts the browser host on a workspace and waits for its address. */
export async function serveWorkspace(workspace) {
  const { child, finished } = startCli(['--browser', '--no-open', '--workspace', workspace]);
  const failed = finished.then(({ stderr }) => Promise.reject(new Error(`springlab did not start: ${stderr}`)));
  const [printed] = await Promise.race([once(child.stdout, 'data'), failed]);
  const stop = (signal) => {
    child.kill(signal);
    return finished;
  };
  return { address: printed.trim(), stop };
}
