import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

function chromiumOnPath() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.SPRINGLAB_CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('There is no chromium on PATH. Install it, or set SPRINGLAB_CHROMIUM.');
  return found;
}

export function launchChromium() {
  return chromium.launch({ executablePath: chromiumOnPath(), args: ['--disable-gpu', '--disable-quic'] });
}
