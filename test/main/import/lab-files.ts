import { readFileSync } from 'node:fs';
import { memorySource } from '#main/import/byte-source.ts';
import { readSource } from '#main/import/read-data-file.ts';

/** Reads text or bytes, and gives the summary with every channel's samples and every clock's times. */
export async function read(content, options = {}, name = 'sample.csv', listeners = {}) {
  const [values, times] = [[], []];
  const collector = (list) => (block) => block.forEach((value) => list.push(value));
  const summary = await readSource(memorySource(name, Buffer.from(content)), options, {
    onChannel: (_, index) => collector((values[index] = [])),
    onClock: () => collector(times),
    ...listeners,
  });
  const titles = summary.channels.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name));
  return {
    ...summary,
    times,
    rate: summary.channels[0].sampleRate,
    /** Samples by `name [unit]`. */
    data: Object.fromEntries(titles.map((title, index) => [title, values[index]])),
    skipped: Object.fromEntries(summary.skippedRows.map(({ reason, count }) => [reason, count])),
  };
}

/** The error that stops a read. */
export function refusal(content, options, name) {
  return read(content, options, name).then(
    ({ data }) => Promise.reject(new Error(`The file was read as ${JSON.stringify(data)}`)),
    (error) => error,
  );
}

/** A small generated file in the layout of a maker's logger. */
export const loggerFile = (name) => readFileSync(new URL(`../../fixtures/loggers/${name}`, import.meta.url));

export const lines = (...texts) => `${texts.join('\n')}\n`;

/** A test of a two-leaf spring with gauges of these names, saved through the services. */
export async function addTest(services, names, title = 'Road test') {
  const leaf = (half) => ({ front: half, rear: half, width: 0.06, thickness: 0.01 });
  const design = { method: 'tip-contact', modulus: '200 GPa', designLoad: '3 kN', leaves: [leaf(0.6), leaf(0.4)] };
  await services.call('springs.save', { id: 'rear', name: 'Rear spring', type: 'leaf-pack', design });
  const gauges = names.map((name, index) => ({ name, leaf: 1, side: 'front', position: 0.08 * (index + 1) }));
  return services.call('tests.create', { title, springId: 'rear', gauges });
}
