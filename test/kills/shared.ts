import { join } from 'node:path';

export const FIRST_FORMAT = join(import.meta.dirname, '../fixtures/workspace-1');
/** An imported run counts from 0 up to this. */
export const IMPORTED_ROWS = 9000;
/** Its samples and their times count from 0. */
export const LIVE_RECORDING = 'live';
