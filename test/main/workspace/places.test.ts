import { posix, win32 } from 'node:path';
import { expect, it } from 'vitest';
import { databaseUri } from '#main/workspace/database-uri.ts';
import { kindOfPlace, parseMounts } from '#main/workspace/place-warning.ts';

const windows = { paths: win32, env: { OneDriveCommercial: 'D:\\Firma' }, mounts: [], exists: () => false };
const unix = {
  paths: posix,
  env: {},
  mounts: parseMounts(
    [
      '/dev/sda1 / ext4 rw 0 0',
      '//nas/lab /mnt/lab\\040share cifs rw 0 0',
      '/dev/sdb1 /mnt/lab\\040share/local ext4 rw 0 0',
      '//kim@nas/Test data on /Volumes/Test data (smbfs, nodev, nosuid)',
    ].join('\n'),
  ),
  exists: (path) => path === '/home/lab/shared/.stfolder',
};

it.each([
  ['C:\\Users\\lab\\SpringLab', windows, undefined],
  ['\\\\?\\C:\\SpringLab', windows, undefined],
  ['\\\\nas\\lab\\SpringLab', windows, 'network'],
  ['\\\\?\\UNC\\nas\\lab\\SpringLab', windows, 'network'],
  ['C:\\Users\\lab\\OneDrive - Works\\문서\\SpringLab', windows, 'synchronised'],
  ['d:\\firma\\SpringLab', windows, 'synchronised'],
  ['G:\\내 드라이브\\SpringLab', windows, 'synchronised'],
  ['D:\\Drive shafts\\Gearbox', windows, undefined],
  ['/mnt/lab share/SpringLab', unix, 'network'],
  ['/mnt/lab share/local/SpringLab', unix, undefined],
  ['/mnt/lab shared', unix, undefined],
  ['/Volumes/Test data/SpringLab', unix, 'network'],
  ['/home/lab/shared/SpringLab', unix, 'synchronised'],
])('knows what kind of place %s is', (folder, machine, kind) => expect(kindOfPlace(folder, machine)).toBe(kind));

it.each([
  ['C:\\시험 #1\\100%\\a.sqlite', 'file:///C:/시험 %231/100%25/a.sqlite?immutable=1'],
  ['\\\\nas\\lab\\a.sqlite', 'file:////nas/lab/a.sqlite?immutable=1'],
])('names %s to SQLite with no host', (path, uri) => expect(databaseUri(path, 'immutable=1', win32)).toBe(uri));
