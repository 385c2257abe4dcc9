import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '#main/base/installation.ts';

/** Electron marks its fuses with this text, then gives their version, their count and a digit for each. */
export const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';

/** Packages the built program for `linux` or `win` around a placeholder for Electron, and gives the package's folder. */
export async function unpackedPackage(platform, scratch) {
  const [runtime, output] = [join(scratch, 'runtime'), join(scratch, 'dist')];
  mkdirSync(join(runtime, 'resources'), { recursive: true });
  writeFileSync(join(runtime, platform === 'win' ? 'electron.exe' : 'electron'), `${FUSE_MARK}101100011`);
  const builder = join(installation.root, 'node_modules/electron-builder/cli.js');
  const settings = [`electronDist=${runtime}`, `directories.output=${output}`, 'win.signAndEditExecutable=false'];
  const options = [`--${platform}`, '--dir', '--x64', ...settings.map((setting) => `-c.${setting}`)];
  await promisify(execFile)(process.execPath, [builder, ...options], {
    cwd: installation.root,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  return join(output, `${platform}-unpacked`);
}
