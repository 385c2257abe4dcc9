import { expect, test } from 'vitest';
import { fatigueCautions } from '#app/views/fatigue/cautions.ts';
import { damageOverTimePlot, haighPlot, matrixPlot } from '#app/views/fatigue/cycle-plots.ts';
import { assess, constantCycles, MPA, settingsWith } from '#test/app/fatigue/fixtures.ts';
import { expectClose } from '#test/support/close-to.ts';

const settings = settingsWith({ meanStress: 'goodman', residue: 'repeat' });
/** One cycle of 505 ± 400 MPa round five of 505 ± 50 MPa. */
const gauge = { name: '101', fatigue: assess([105, 905, ...constantCycles(505, 50, 5), 105], settings) };
const run = { name: 'Paved', hasBaseline: true, start: 10, duration: 14, gauges: [gauge], leftOut: [] };

test('the heat map has each cycle between the right edges', () => {
  const { xEdges, yEdges, values } = matrixPlot(gauge, run);
  const binOf = (edges, stress) => edges.findIndex((edge) => edge >= stress * MPA) - 1;
  expect([800, 100].map((range) => values[binOf(yEdges, range)][binOf(xEdges, 505)])).toEqual([1, 5]);
});

test("the Haigh diagram picks out the large cycle, under Goodman's line from the curve to the strength", () => {
  const [damaging, others, line] = haighPlot(gauge, run, settings).series;
  expectClose([...damaging.y, ...others.y], [400 * MPA, 50 * MPA], 0.1);
  expect([line.y[0], line.x.at(-1), line.y.at(-1)]).toEqual([400 * MPA, 1500 * MPA, 0]);
});

test('damage over time runs on the clock of the recording', () => {
  const { x, y } = damageOverTimePlot(gauge, run).series[1];
  expectClose([x[0], x.at(-1), y.at(-1)], [10.5, 23.5, 1]);
});

test('a mean-stress rule without a baseline is cautioned, unless the zero was the free spring', () => {
  const bare = { ...run, hasBaseline: false };
  expect(fatigueCautions([bare], settings)).toEqual([expect.stringContaining('No baseline in Paved')]);
  expect(fatigueCautions([run, { ...bare, zeroState: 'free' }], settings)).toEqual([]);
});
