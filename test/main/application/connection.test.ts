import { expect, test } from 'vitest';
import { Client } from '#app/api/client.ts';
import { Connection } from '#main/application/connection.ts';
import { runSelfTest } from '#main/application/self-test.ts';
import { openServices } from '#test/support/services.ts';

function connect(services) {
  const connection = new Connection(services, (reply) => client.receive(structuredClone(reply)));
  const client = new Client((request) => void connection.receive(structuredClone(request)));
  return client;
}

test('long work reports progress and can be cancelled, and the workers go on', async () => {
  const client = connect(openServices());
  const running = client.start('workspace.addExample', undefined, () => running.cancel());
  await expect(running.result).rejects.toMatchObject({ code: 'cancelled' });
  expect(await client.start('workspace.addExample', undefined).result).toEqual({ testId: expect.any(String) });
});

test('waiting and later calls fail once the other side has gone', async () => {
  const client = new Client(() => undefined);
  const waiting = client.start('workspace.status', undefined).result;
  client.disconnect({ code: 'storage', message: 'Gone' });
  await expect(waiting).rejects.toThrow('Gone');
  await expect(client.start('workspace.status', undefined).result).rejects.toThrow('Gone');
});

test('a self-test with a failing step says so, and still tries the rest', async () => {
  const lines = [];
  const passed = await runSelfTest(
    () => Promise.reject(new Error('no display')),
    (line) => lines.push(line),
  );
  expect(passed).toBe(false);
  expect(lines[1]).toMatch(/^FAILED {2}Window: .*no display/);
  expect(lines[2]).toMatch(/^ok +Example/);
}, 300_000);
