import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';

const KEPT_CHARACTERS = 20_000;
/** A program that Electron has started may keep its standard error open. */
const LAST_WORDS_MS = 500;

/** What Chromium or the system's loader prints as it gives up, before any of SpringLab has run. */
const OBSTACLES: [RegExp, string][] = [
  [
    /FATAL.*sandbox/i,
    "This system does not allow Electron's sandbox (Ubuntu 24.04 allows it only for the installed .deb)",
  ],
  [/error while loading shared libraries/, 'A system library that Electron needs is missing'],
];

/** Runs Electron to its end. It gives the exit status, or the reason why Electron cannot start on this system. */
export async function runElectron(executable: string, args: string[]): Promise<{ status: number; obstacle?: string }> {
  const child = spawn(executable, args, { stdio: ['inherit', 'inherit', 'pipe'] });
  // Otherwise the window would outlive the command that opened it.
  process.on('SIGTERM', () => child.kill());
  let printed = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(text);
    if (printed.length < KEPT_CHARACTERS) printed += text;
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const [status] = (await once(child, 'exit')) as [number | null];
  await Promise.race([closed, delay(LAST_WORDS_MS, undefined, { ref: false })]);
  child.stderr.destroy();
  const obstacle = status === 0 ? undefined : OBSTACLES.find(([words]) => words.test(printed))?.[1];
  return { status: status ?? 1, obstacle };
}
