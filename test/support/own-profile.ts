// A test must not leave its workspaces among the developer's recent ones. Programs that it starts inherit this.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const profile = (process.env.SPRINGLAB_PROFILE = join(tmpdir(), `springlab-profile-${randomUUID()}`));
process.on('exit', () => rmSync(profile, { recursive: true, force: true }));
