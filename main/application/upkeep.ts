import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { WorkspaceNotice } from '#app/api/application.ts';
import { obstacleTexts } from '#app/api/workspace.ts';
import { isCancellation } from '#app/errors/user-error.ts';
import { listed } from '#app/text/words.ts';
import { todaysCopy } from '#main/archive/daily-copy.ts';
import { isDatabaseDamage, toFailure } from '#main/base/failure.ts';
import { freeBytesIn } from '#main/files/free-space.ts';
import type { Services } from '#main/services/services.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { OutsideChanges } from '#main/workspace/outside-changes.ts';
import { placeWarning } from '#main/workspace/place-warning.ts';
import { keepReserve } from '#main/workspace/reserve.ts';

const LOOK_MS = 1000;
/** The first screen is drawn before the database is inspected and the day's copy is begun. */
const FIRST_COPY_MS = 3000;
const NEXT_COPY_MS = 600_000;
const NEXT_INSPECTION_MS = 3_600_000;
const LITTLE_ROOM_BYTES = 100 * 2 ** 20;
const LITTLE_ROOM =
  'The disk of this workspace is almost full. Remove deleted items for good, or free space in another way.';

export interface UpkeepListener {
  /** Without a message, the notice of this kind is over. */
  notice(kind: WorkspaceNotice['kind'], message: string | undefined): void;
  fault(during: string, error: unknown): void;
}

/** What is done unasked for a workspace that a window has open. A command of the command line needs none of it. */
export class Upkeep {
  private readonly services: Services;
  private readonly listener: UpkeepListener;
  private readonly changes: OutsideChanges;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;
  private copyDueAt = performance.now() + FIRST_COPY_MS;
  private inspectionDueAt = this.copyDueAt;
  private hasDamagedRows = false;
  private viewedState = '';
  /** Settles when the first notices are known. */
  readonly started: Promise<void>;

  constructor(services: Services, listener: UpkeepListener) {
    this.services = services;
    this.listener = listener;
    this.changes = new OutsideChanges(services.workspace);
    // A restore, or a removal, may have ended the damage.
    services.onEvent((name) => name === 'workspace.changed' && this.hasDamagedRows && this.inspectSoon());
    this.started = this.look();
    void placeWarning(services.workspace.folder).then((warning) => this.isStopped || listener.notice('place', warning));
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  /** Has every row of the database read against its checksum, as is done after opening and then each hour. */
  inspectSoon(): void {
    this.inspectionDueAt = 0;
  }

  private async look(): Promise<void> {
    const { workspace } = this.services;
    const free = (await freeBytesIn(workspace.folder)) ?? Infinity;
    if (this.isStopped) return;
    this.timer = setTimeout(() => void this.look(), LOOK_MS).unref();
    try {
      if (workspace.obstacle) this.reopenIfChanged(free);
      this.noteCondition(free);
      const changed = this.changes.look();
      if (changed.length > 0) this.services.emit('workspace.changedOutside', undefined);
      for (const table of changed) workspace.changed(table);
      if (performance.now() >= this.inspectionDueAt) await this.inspect();
      if (!this.isStopped && !workspace.obstacle && performance.now() >= this.copyDueAt) await this.copyIfDue();
    } catch (error) {
      if (!this.isStopped) this.listener.fault('Looking after the workspace', error);
    }
  }

  /** A database that is only viewed may be read without locks, and then shows no later change by itself. */
  private reopenIfChanged(free: number): void {
    const { workspace } = this.services;
    const state = (): string =>
      ['', '-wal']
        .map((suffix) => statSync(join(workspace.folder, DATABASE_FILE + suffix), { throwIfNoEntry: false }))
        .map((file) => (file?.size ? file.mtimeMs : 0))
        .concat(workspace.obstacle === 'disk-full' ? Math.floor(free / 2 ** 20) : [])
        .join();
    if (this.viewedState && state() !== this.viewedState) workspace.reopen();
    this.viewedState = state();
  }

  private noteCondition(free: number): void {
    const { obstacle } = this.services.workspace;
    const viewing = obstacle && `${obstacleTexts[obstacle]} You can view, export and back up.`;
    this.listener.notice('read-only', obstacle === 'read-only' ? viewing : undefined);
    const littleRoom = !obstacle && free < LITTLE_ROOM_BYTES ? LITTLE_ROOM : undefined;
    this.listener.notice('disk', obstacle === 'disk-full' ? viewing : littleRoom);
  }

  private async inspect(): Promise<void> {
    const { workers, workspace } = this.services;
    this.inspectionDueAt = performance.now() + NEXT_INSPECTION_MS;
    const rows = await workers.run('archive', 'inspectDatabase', { folder: workspace.folder });
    this.hasDamagedRows = rows.length > 0;
    const message = `Damaged in the workspace's database: ${listed(rows)}. Restore a backup or a daily copy.`;
    if (!this.isStopped) this.listener.notice('damaged-entries', this.hasDamagedRows ? message : undefined);
  }

  private async copyIfDue(): Promise<void> {
    const { services, listener } = this;
    const { folder } = services.workspace;
    this.copyDueAt = performance.now() + NEXT_COPY_MS;
    keepReserve(folder);
    if (existsSync(todaysCopy(folder)) || (await services.call('workspace.status', undefined)).empty) return;
    try {
      await services.workers.run('archive', 'copyDaily', { folder });
      listener.notice('daily-copy', undefined);
    } catch (error) {
      if (!this.isStopped && !isCancellation(error) && !isDatabaseDamage(error))
        listener.notice('daily-copy', `Today's copy of the database was not made. ${toFailure(error).message}`);
      throw error;
    }
  }
}
