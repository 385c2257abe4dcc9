// `npm run test:kills -- [COUNT]`: 1000 kills, one process at a time. A workspace that fails is left for a look.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { killRepeatedly, KINDS } from './kill-repeatedly.ts';

/** All of a workspace is read after each kill, so a new one is begun before that grows slow. */
const KILLS_OF_A_WORKSPACE = 5 * KINDS.length;

const total = Number(process.argv[2] ?? 1000);
if (!Number.isInteger(total) || total < 1) throw new Error('Give the number of kills, such as 1000.');
let confirmed = 0;
for (let done = 0; done < total;) {
  const root = mkdtempSync(join(tmpdir(), 'springlab-kills-'));
  const kills = Math.min(KILLS_OF_A_WORKSPACE, total - done);
  confirmed += await killRepeatedly(root, 1000 + done, kills);
  rmSync(root, { recursive: true });
  done += kills;
  console.log(`${done} kills: all ${confirmed} confirmed changes and files are kept`);
}
