import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { openPort } from '#test/main/acquisition/lab.ts';
import { socatMissing } from '#test/main/acquisition/pseudo-terminal.ts';
import { cliJson, cliPath } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { baseJob, fillWorkspace, rigLine, writeDataFiles } from './example-lab.ts';
import { pages } from './manual.ts';

const PORT = '/dev/ttyUSB0';
/** `npm run test:install` and `npm run test:windows` run the commands of this page. */
const INSTALLING = 'docs/installing.md';

const jobsWith = {
  job: (text) => ({ ...baseJob, ...JSON.parse(`{${text}}`) }),
  run: (text) => ({ ...baseJob, runs: [JSON.parse(text)] }),
  gauge: (text) => ({ ...baseJob, gauges: [{ ...JSON.parse(text), channel: '104' }] }),
};

async function checkFile({ role, text }, folder) {
  const name = jobsWith[role] ? 'job.json' : role;
  expect(name, `Say what this block is: ${text}`).toBeDefined();
  const path = join(folder, name);
  writeFileSync(path, jobsWith[role] ? JSON.stringify(jobsWith[role](text)) : text);
  if (name === 'job.json')
    return expect((await cliJson(['analyse', path, '--json'])).runs[0].gauges[0].maxStress).not.toBeNull();
  const services = openServices();
  const file = services.files.adopt(path);
  if (name === 'springs.json')
    return expect((await services.call('springs.import', { file })).counts).toMatchObject({ added: 2, refused: 0 });
  expect((await services.call('life.readSpecimens', { file })).specimens).toHaveLength(text.split('\n').length - 1);
}

async function runCommands({ text }, folder) {
  for (const name of ['lab', 'DIR'])
    if (text.includes(`--workspace ${name}`) && !existsSync(join(folder, name))) await fillWorkspace(folder, name);
  const port = text.includes(PORT) && (await openPort());
  if (port) port.pace(100, rigLine);
  const script = `springlab() { "$NODE" "$CLI" "$@"; }\n${port ? text.replace(PORT, port.path) : text}`;
  const env = { ...process.env, NODE: process.execPath, CLI: cliPath };
  await promisify(execFile)('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd: folder, env });
}

const isExample = ({ language, text }) =>
  ['json', 'csv'].includes(language) || (language === 'sh' && /\bspringlab /.test(text));
const withExamples = pages.filter(({ path, blocks }) => path !== INSTALLING && blocks.some(isExample));

test.skipIf(socatMissing).for(withExamples.map(({ path, blocks }) => [path, blocks]))(
  'the examples of %s run (needs bash and socat)',
  async ([, blocks]) => {
    const folder = scratchFolder();
    writeDataFiles(folder);
    for (const block of blocks.filter(isExample))
      await (block.language === 'sh' ? runCommands : checkFile)(block, folder);
  },
);
