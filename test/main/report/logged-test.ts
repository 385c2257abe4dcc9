import { taskModules } from '#main/workers/task-modules.ts';
import { saveTest } from '#test/support/edit.ts';
import { openServices } from '#test/support/services.ts';
import { wave } from './wave.ts';

/** Services whose tasks run in this thread, which spares each test the start of a worker. */
export function quickServices(folder) {
  const services = openServices(folder);
  services.workers.run = async (area, name, input) => (await taskModules[area]())[name](input, () => undefined);
  return services;
}

/** A test without a spring. Each run has `channels`, by their headings, and any of a run's settings. */
export async function loggedTest(services, { runs, gauges, title = 'Logged', ...settings }) {
  const created = await services.call('tests.create', { title, gauges });
  await saveTest(services.call, { ...created, ...settings });
  for (const { channels, ...run } of runs) {
    const columns = Object.values(channels);
    const rows = columns[0].map((_, row) => columns.map((values) => values[row]).join());
    const content = [Object.keys(channels).join(), ...rows].join('\n');
    const file = await services.call('files.create', { name: `${run.name}.csv`, content });
    const { mapping } = await services.call('import.open', { file });
    await services.call('import.addRun', {
      file,
      mapping,
      run: { sampleRate: 100, ...run },
      to: { testId: created.id },
    });
  }
  return services.call('tests.get', { id: created.id });
}

/** Gauge A goes through 20 cycles of 100 ± 200 MPa, and gauge B through 20 of ± 50 MPa. */
export function roadTest(services, settings) {
  const channels = { 'A (MPa)': wave({ mean: 100, amplitude: 200 }), 'B (MPa)': wave({ amplitude: 50 }) };
  return loggedTest(services, {
    gauges: [{ name: 'A' }, { name: 'B' }],
    runs: [{ name: 'Road', channels }],
    ...settings,
  });
}
