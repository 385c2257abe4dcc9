import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusFile } from '#test/support/corpus.ts';
import { loggerFile, read } from './lab-files.ts';
import made from './made-files.json' with { type: 'json' };
import real from './more-real-files.json' with { type: 'json' };

async function expectChannels(bytes, channels) {
  const near = (value) => expect.closeTo(value, 6 - Math.log10(Math.abs(value) || 1));
  const found = (await read(bytes)).channels;
  for (const { name, unit, samples, ...figures } of channels) {
    const expected = Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, near(value)]));
    expect(found.find((channel) => channel.name === name)).toMatchObject({ unit, samples, ...expected });
  }
}

test.for(made)('generated: $file', ({ file, channels }) => expectChannels(loggerFile(file), channels));

// The answers come from IMCtermite, pyks2, mdfreader and SciPy.
test.for(real)('$file agrees with another reader', ({ file, channels }, context) =>
  expectChannels(readFileSync(corpusFile(context, file)), channels),
);
