// Runs the packaged Windows files in the Wine prefix that run.ts has set up.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const FOLDER = 'C:\\Program Files\\SpringLab';
const PATIENCE_MS = 120_000;

/** Where Wine keeps a path of drive C, of a share, or a port such as COM12. */
export function onLinux(path) {
  const device = path.replace(/^\\\\/, 'unc\\').replace(/^(C:|COM\d+)/, (name) => name.toLowerCase());
  return join(process.env.WINEPREFIX, 'dosdevices', device.replaceAll('\\', '/'));
}

export function makeFolder(path) {
  mkdirSync(onLinux(path), { recursive: true });
  return path;
}

export async function until(condition) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await setTimeout(50)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`This never came true: ${condition}`);
}

/** Windows Node cannot use a Unix pipe, so it prints into files. */
export function startNode(...args) {
  const files = ['out', 'err'].map((name) => join(process.env.WINEPREFIX, `${randomUUID()}.${name}`));
  const descriptors = files.map((file) => openSync(file, 'w'));
  // The profile is then where Windows has it.
  const { SPRINGLAB_PROFILE, ...env } = process.env;
  const child = spawn('wine', [`${FOLDER}\\node.exe`, ...args], { env, stdio: ['ignore', ...descriptors] });
  descriptors.forEach((descriptor) => closeSync(descriptor));
  const printed = () => ({ stdout: readFileSync(files[0], 'utf8'), stderr: readFileSync(files[1], 'utf8') });
  const finished = once(child, 'exit').then(([status]) => ({ status, ...printed() }));
  const stop = () => {
    child.kill('SIGKILL');
    return finished;
  };
  return { child, printed, finished, stop };
}

export const startCli = (...args) => startNode(`${FOLDER}\\resources\\app\\out\\main\\cli.js`, ...args);

/** What a successful command prints. */
export async function springlab(...args) {
  const { status, stdout, stderr } = await startCli(...args).finished;
  if (status !== 0) throw new Error(`springlab ${args.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

/** Starts the browser host and waits for its address. Without a workspace, it opens the one that it remembers. */
export async function serveWorkspace(workspace) {
  const { child, printed, stop } = startCli('--browser', '--no-open', ...(workspace ? ['--workspace', workspace] : []));
  return { address: await until(() => /^http\S+/.exec(printed().stdout)?.[0]), child, stop };
}
