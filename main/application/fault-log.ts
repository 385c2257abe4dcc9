import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { release, type } from 'node:os';
import { dirname, join } from 'node:path';
import { toFailure, traceOf } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import { migrations } from '#main/workspace/migrate.ts';

const LARGEST_BYTES = 256 * 1024;
const MOST_UNWRITTEN = 100;

export function versions(): Record<string, string> {
  const { electron, chrome, node, sqlite } = process.versions;
  return {
    SpringLab: installation.version,
    'Workspace format': String(migrations.length),
    Window: electron ? `Electron ${electron}, Chromium ${chrome}` : 'web browser',
    Node: node,
    SQLite: sqlite ?? 'unknown',
    System: `${type()} ${release()}, ${process.arch}`,
  };
}

/** The faults of this user's SpringLab, in a file of limited size. Writing to it never fails. */
export class FaultLog {
  private readonly path: string;
  private readonly olderPath: string;
  /** What the disk had no room for. */
  private unwritten: string[] = [];
  private lastText = '';

  constructor(profile: string) {
    this.path = join(profile, 'faults.log');
    this.olderPath = join(profile, 'faults-older.log');
  }

  write(text: string): void {
    // A screen that asks ten times a second would otherwise push the cause out of the log.
    if (text === this.lastText) return;
    this.lastText = text;
    this.unwritten = [...this.unwritten, `${new Date().toISOString()} ${text}\n`].slice(-MOST_UNWRITTEN);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, this.unwritten.join(''));
      this.unwritten = [];
      if (statSync(this.path).size > LARGEST_BYTES) renameSync(this.path, this.olderPath);
    } catch {
      // It is tried again with the next fault.
    }
  }

  writeError(during: string, error: unknown): void {
    this.write([`${during}: ${toFailure(error).message}`, traceOf(error)].filter(Boolean).join('\n'));
  }

  /** The versions, and then the faults from the oldest to the latest. */
  report(): string {
    const written = [this.olderPath, this.path].filter(existsSync).map((path) => readFileSync(path, 'utf8'));
    const head = Object.entries(versions()).map(([name, version]) => `${name}: ${version}\n`);
    return `${head.join('')}\n${[...written, ...this.unwritten].join('') || 'No fault has been logged.\n'}`;
  }
}
