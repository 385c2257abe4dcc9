// Run by the wiring check in a process of its own, where `electron` resolves to the stand-in.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { compileFunction } from 'node:vm';
import { Client } from '#app/api/client.ts';
import { unwrap } from '#app/api/unwrap.ts';
import { installation } from '#main/base/installation.ts';
import { saveSettings, saveSetup } from '#test/support/edit.ts';
import * as electron from './electron-stand-in.ts';
import { loadMain } from './load-main.ts';

const { app, seen, answers, senderFrame } = electron;
const folder = process.cwd();
const step = (name) => console.log(name);

const loaded = once(app, 'loaded');
await loadMain();
const [address] = await loaded;

const [window] = seen.windows;
const { preload, ...preferences } = window.options.webPreferences;
assert.deepEqual(preferences, { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false });
assert.deepEqual(window.openHandler(), { action: 'deny' });
const served = (url) => seen.protocols.get(seen.schemes[0].scheme)(new Request(url));
assert.match(await (await served(address)).text(), /<title>SpringLab/);
assert.equal((await served(`${address}..%2fmain/cli.js`)).status, 404);
step('window');

// A sandboxed preload is one CommonJS script that can require nothing but Electron.
const sandboxRequire = (name) => (name === 'electron' ? electron : assert.fail(`The preload requires ${name}`));
compileFunction(readFileSync(preload, 'utf8'), ['require', 'exports'])(sandboxRequire, {});
const bridge = seen.exposed.springlab;
const client = new Client(bridge.send);
bridge.onReply((reply) => client.receive(reply));
const call = (name, input) => client.start(name, input).result;

const events = [];
client.on('workspace.changed', (event) => events.push(event));
await saveSettings(call, { units: 'kgf' });
assert.equal((await call('workspace.settings')).units, 'kgf');
await assert.rejects(call('tests.get', { id: 'absent' }), { code: 'not-found' });
step('command');
assert.deepEqual(events, [{ table: 'settings' }]);
step('event');

answers.open = [join(folder, 'picked.csv')];
answers.save = join(folder, 'saved.csv');
writeFileSync(answers.open[0], '1,2');
const [picked] = unwrap(await bridge.pickFiles({}));
assert.deepEqual(Object.keys(picked), ['token', 'name']);
assert.equal(unwrap(await bridge.saveFile(picked)), true);
assert.equal(readFileSync(answers.save, 'utf8'), '1,2');
senderFrame.url = 'https://other.invalid/';
assert.ok('failure' in (await bridge.pickFiles({})));
senderFrame.url = address;
step('files');

window.webContents.emit('context-menu', {}, { isEditable: true, editFlags: { canCopy: false, canPaste: true } });
assert.deepEqual(
  seen.popup.filter(({ enabled }) => enabled).map(({ role }) => role),
  ['paste'],
);
step('menu');

const switched = new Promise((resolve) => client.on('application.switched', resolve));
app.emit('second-instance', {}, [], folder, { folder: join(folder, 'second') });
await switched;
assert.equal((await call('workspace.status')).folder, join(folder, 'second'));
step('switch');

await saveSetup(call, await call('workspace.addExample'));
await call('acquisition.simulate');
// Recording is refused until the rig has sent its first reading.
while (await call('acquisition.record', { name: 'Run' }).catch(() => setTimeout(100, true)));
assert.deepEqual([...seen.awake], ['prevent-app-suspension']);
assert.deepEqual(
  seen.utilities.map(({ file }) => file),
  [join(installation.root, 'out/main/acquisition.js')],
);
let keptOn = false;
window.emit('query-session-end', { reasons: ['shutdown'], preventDefault: () => (keptOn = true) });
assert.ok(keptOn);
let keptOpen = false;
window.emit('close', { preventDefault: () => (keptOpen = true) });
assert.ok(keptOpen && seen.dialogs.length === 1);
await call('acquisition.stop');
assert.deepEqual([...seen.awake], []);
step('recording');

const restarted = new Promise((resolve) => client.on('acquisition.restarted', resolve));
seen.utilities[0].child.emit('error', 'FatalError', 'v8::Heap', '{}');
seen.utilities[0].child.kill('SIGKILL');
assert.match((await restarted).message, /a fatal error in v8::Heap.*started again/);
step('fatal error');

// Windows leaves no time after `session-end`, so the question alone must close the workspace.
const exited = once(app, 'exited');
window.emit('query-session-end', { reasons: ['logoff'], preventDefault: assert.fail });
assert.deepEqual(await exited, [0]);
step('quit');
