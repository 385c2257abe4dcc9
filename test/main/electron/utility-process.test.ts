// The acquisition process as Electron starts it: with a `parentPort`, no channel of Node's, and only warnings for rejections.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { installation } from '#main/base/installation.ts';

function start(...args) {
  const child = spawn(process.execPath, args);
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

function startUtility(parentId, onListening) {
  const parentPort = `data:text/javascript,process.parentPort = { on() { ${onListening} } }; setInterval(() => {}, 1000);`;
  return start('--unhandled-rejections=warn', '--import', parentPort, installation.acquisition, String(parentId));
}

test('it lets go of the ports when its parent has ended', async () => {
  const parent = start('-e', 'setInterval(() => {}, 1000)');
  const utility = startUtility(parent.pid, 'setTimeout(console.log, 700, "still here")');
  await once(utility.stdout, 'data');
  parent.kill('SIGKILL');
  expect(await once(utility, 'exit')).toEqual([0, null]);
});

test('it ends on a rejection that nothing handles', async () => {
  const utility = startUtility(process.pid, 'Promise.reject(new Error("a fault"))');
  expect(await once(utility, 'exit')).toEqual([1, null]);
});
