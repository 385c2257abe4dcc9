import { readdirSync } from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { importRules, layers } from './layers.js';

const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: [{ files: ['**/*.ts'] }, ...importRules],
});
const faultsIn = async (filePath, code) => (await eslint.lintText(code, { filePath }))[0].messages.length;

test.each(Object.keys(layers))('every folder of %s has its place in the order', (root) => {
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(layers[root].toSorted());
});

test.each([
  ['app/fatigue/a.ts', '#app/units/kinds.ts', 0],
  ['app/fatigue/a.ts', '#app/analysis/result.ts', 1],
  ['app/fatigue/a.ts', '../units/kinds.ts', 1],
  ['app/unlisted/a.ts', '#app/units/kinds.ts', 1],
  ['main/import/a.ts', '#main/services/services.ts', 1],
  ['main/cli/a.ts', 'electron', 1],
  ['renderer/life/a.ts', '#app/life/life-study.ts', 0],
  ['renderer/life/a.ts', '#app/life/analyse-life.ts', 1],
  ['app/report/a.ts', '#app/fatigue/stress/damage.ts', 1],
  ['main/cli/print-analysis.ts', '#app/analysis/leaf-figures.ts', 1],
])('%s importing %s has %i faults', async (file, module, faults) => {
  expect(await faultsIn(file, `import '${module}';`)).toBe(faults);
  expect(await faultsIn(file, `await import('${module}');`)).toBe(faults);
});
