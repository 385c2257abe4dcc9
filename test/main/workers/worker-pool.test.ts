import { expect, it, onTestFinished } from 'vitest';
import { installation } from '#main/base/installation.ts';
import { WorkerPool } from '#main/workers/worker-pool.ts';
import { scratchFile } from '#test/support/scratch.ts';

const WORKER = `
  export const wake = () => undefined;
  export default ({ name }) => {
    if (name === 'die') process.exit(7);
    return { value: name };
  };`;

function poolOfDyingThreads(onIdleDeath) {
  const { worker } = installation;
  installation.worker = scratchFile('worker.mjs', WORKER);
  const pool = new WorkerPool(onIdleDeath);
  onTestFinished(() => pool.close().finally(() => (installation.worker = worker)));
  return pool;
}

it('says so when threads die, and still runs the task that was waiting for them', async () => {
  const pool = poolOfDyingThreads();
  const outcomes = await Promise.allSettled([...Array(6).fill('die'), 'work'].map((name) => pool.run('any', name, {})));
  expect(outcomes[0].reason.message).toMatch(/A background task of SpringLab has ended by a fault .*code: 7/);
  expect(outcomes.at(-1).value).toBe('work');
});

it('outlives a thread that dies with no task', async () => {
  const messages = [];
  const pool = poolOfDyingThreads((message) => messages.push(message));
  await pool.run('any', 'work', {});
  // An idle thread is asleep and cannot be made to fail, so this is the event that Piscina then raises.
  pool.pool.emit('error', new Error('a late fault'));
  expect(messages).toEqual([expect.stringContaining('a late fault')]);
  expect(await pool.run('any', 'work', {})).toBe('work');
});
