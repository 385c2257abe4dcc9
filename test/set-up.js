// Installs what `npm test` needs, or with the argument `bench` or `windows`, what that script does.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { installAndBuild, run } from '#main/launcher/set-up.js';
import { RIVAL_FOLDER, RIVAL_PYTHON } from '#test/bench/rival-python.js';

/** Each Debian package, with a command that succeeds when it is not needed. */
const needs = {
  test: {
    chromium:
      'command -v chromium || command -v chromium-browser || command -v google-chrome || test -n "$SPRINGLAB_CHROMIUM"',
    socat: 'command -v socat',
    'libreoffice-calc': 'command -v soffice && command -v localc',
    'poppler-utils': 'command -v pdftotext',
    'fonts-crosextra-carlito': 'fc-list | grep -qiE "carlito|calibri"',
  },
  bench: {
    chromium: 'command -v chromium || test -n "$SPRINGLAB_CHROMIUM"',
    socat: 'command -v socat',
    'python3-pandas': '/usr/bin/python3 -c "import pandas"',
  },
  windows: {
    chromium: 'command -v chromium || test -n "$SPRINGLAB_CHROMIUM"',
    socat: 'command -v socat',
    wine: 'command -v wine',
    wine64: 'command -v wineserver',
  },
}[process.argv[2] ?? 'test'];

const missing = Object.keys(needs).filter((name) => spawnSync(needs[name], { shell: true }).status !== 0);
if (missing.length > 0) {
  const install = `apt-get install -y -qq --no-install-recommends ${missing.join(' ')}`;
  if (process.getuid?.() !== 0) {
    console.error(`Some programs are missing. On Debian or Ubuntu, run:\n\n  sudo apt-get update && sudo ${install}\n`);
    process.exit(1);
  }
  run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive ${install}`);
}
installAndBuild();

if (process.argv[2] === 'bench' && !existsSync(RIVAL_PYTHON)) {
  if (spawnSync('micromamba', ['--version']).status !== 0) {
    console.error('Install micromamba, or set SPRINGLAB_PYTHON to a Python that has Polars, SciPy and Numba.');
    process.exit(1);
  }
  run(`micromamba create -y -q -p "${RIVAL_FOLDER}" -c conda-forge python=3.12 polars scipy numba`);
}
