// `npm run test:install`: installs the committed product outside the checkout, from `npm pack` and from a git URL, and
// runs it with the machine's own Node. It takes minutes and needs the npm registry, so `npm test` leaves it out.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installation } from '#main/base/installation.ts';
import { benchFolder } from '#test/bench/measure.ts';
import '#test/support/own-profile.ts';

// npm puts the checkout's Node 24 on the path of a script, and a user has only the machine's.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local|execpath|node)/.test(name)),
  ),
  PATH,
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const job = {
  spring: { modulus: '200 GPa', leaves: [{ front: '500 mm', rear: '500 mm', width: '60 mm', thickness: '10 mm' }] },
  gauges: [{ name: '101', leaf: 1, side: 'front', position: '100 mm' }],
  runs: [{ name: 'Road', file: 'road.csv', sampleRate: '100 Hz' }],
};

async function check(source) {
  const folder = join(benchFolder(), 'lab');
  mkdirSync(folder);
  run(folder, 'npm', 'install', '--prefix', folder, '--no-audit', '--no-fund', '--loglevel=error', source);
  const springlab = join(folder, 'node_modules/.bin/springlab');

  writeFileSync(join(folder, 'road.csv'), '101 (µε)\n0\n1000\n-500\n200\n0\n');
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
  const { runs } = JSON.parse(run(folder, springlab, 'analyse', 'job.json', '--json', '--report', 'report.xlsx'));
  assert.equal(Math.round(runs[0].gauges[0].maxStress), 200e6);
  assert.ok(statSync(join(folder, 'report.xlsx')).size > 10_000);
  assert.match(run(folder, springlab, '--browser', '--self-test'), /All steps passed/);

  const host = spawn(springlab, ['--browser', '--no-open', '--workspace', 'workspace'], { cwd: folder, env });
  const [address] = await once(host.stdout, 'data');
  assert.match(await (await fetch(String(address).trim())).text(), /<title>SpringLab/);
  assert.match(await (await fetch(`${String(address).trim()}third-party-notices.txt`)).text(), /^element-plus /m);
  host.kill();
  await once(host, 'exit');
  console.log(`ok  ${source}, started on Node ${run(folder, 'node', '--version').trim()}`);
}

const packed = benchFolder();
await check(
  join(
    packed,
    run(installation.root, 'npm', 'pack', '--silent', '--pack-destination', packed).trim().split('\n').at(-1),
  ),
);
await check(`git+${pathToFileURL(installation.root)}`);
