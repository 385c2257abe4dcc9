import { describe, expect, test } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import { analyse, gaugeAt, MPA, series, staticRun } from './support.ts';

const names = ['A', 'B', 'C', 'D'];
const unplaced = names.map((name) => ({ name }));
/** MPa. A road with two frequencies, whose highest stress is just under `size`. */
const road = (size) => series(4000, (at) => size * (0.6 + 0.3 * Math.sin(at / 17) + 0.1 * Math.sin(at / 7.3)));
const sound = { A: road(400), B: road(300), C: road(200), D: road(100) };

async function verdictOf(changed = {}, more = {}) {
  const runs = [{ name: 'Road', baseline: { state: 'free' }, channels: { ...sound, ...changed } }];
  const settings = { spring: undefined, gauges: unplaced, limits: { maxStress: '450 MPa' }, runs, ...more };
  return (await analyse(settings)).analysis.verdict;
}

const codesOf = (doubts) => doubts.map(({ code, gauge }) => [code, gauge].filter(Boolean).join(' '));

describe('without a spring', () => {
  test.each([
    [undefined, 206],
    ['70 GPa', 70],
  ])('a modulus of %s turns 1000 µε into %i MPa', async (modulus, stress) => {
    const runs = [{ name: 'Road', channels: { A: { unit: 'µε', values: [0, 500, 1000, 500, 0] } } }];
    const { run } = await analyse({ spring: undefined, modulus, gauges: [{ name: 'A' }], runs });
    expectClose(run.gauges[0].maxStress, stress * MPA);
  });

  test('sound gauges pass, with a note that the verdict holds only at the gauges', async () => {
    const { outcome, notes } = await verdictOf();
    expect([outcome, codesOf(notes)]).toEqual(['pass', ['no-spring']]);
  });

  test.each([
    ['no-reading A', road(0)],
    ['clipped A', road(500).map((stress) => Math.min(stress, 420))],
    ['loose A', road(500).map((stress, at) => (at < 2000 ? 0.85 * stress : 0.4 * stress))],
  ])('the doubt "%s" withholds the pass', async (code, A) => {
    const { outcome, doubts } = await verdictOf({ A });
    expect(outcome).toBe('incomplete');
    expect(codesOf(doubts).join()).toMatch(code);
  });

  test('a gauge that stood still on the rougher half of the road withholds the pass', async () => {
    const rougher = (size) => road(size).map((stress, at) => (at < 2000 ? stress : 1.2 * stress));
    const A = sound.A.map((stress, at) => (at < 2000 ? stress : 200));
    const { outcome, doubts } = await verdictOf({ A, B: rougher(300), C: rougher(200), D: rougher(100) });
    expect([outcome, codesOf(doubts)]).toEqual(['incomplete', ['stuck A']]);
  });

  test('a shock that the others saw during a gap in one gauge withholds the pass', async () => {
    const isInGap = (at) => at >= 2000 && at < 2080;
    const shock = (at) => Math.exp(-(((at - 2040) / 10) ** 2));
    const hit = (size) => road(size).map((stress, at) => stress + (1.4 * size - stress) * shock(at));
    const A = sound.A.map((stress, at) => (isInGap(at) ? NaN : stress));
    const { outcome, doubts } = await verdictOf(
      { A, B: hit(300), C: hit(200), D: hit(100) },
      { limits: { maxStress: '500 MPa' } },
    );
    expect([outcome, codesOf(doubts)]).toEqual(['incomplete', ['missing A']]);
  });

  test('a reversed gauge that hides its peak behind its baseline withholds the pass', async () => {
    // It reads 400 − 200 MPa at the most, and the truth is 400 + 200.
    const gauges = unplaced.map((gauge) => ({ ...gauge, baseline: gauge.name === 'A' ? '400 MPa' : '20 MPa' }));
    const runs = [{ name: 'Road', baseline: { state: 'installed' }, channels: { ...sound, A: road(-200) } }];
    const { outcome, doubts } = await verdictOf({}, { gauges, runs });
    expect([outcome, codesOf(doubts)]).toEqual(['incomplete', ['sign A']]);
  });

  test('a limit on the error of the model is not met', async () => {
    const runs = [staticRun({ A: 0.18 }, { baseline: { state: 'free' } })];
    const verdict = await verdictOf({}, { gauges: [{ name: 'A' }], runs, limits: { maxModelError: '10 %' } });
    expect(verdict).toMatchObject({ outcome: 'incomplete', checks: [{ passed: null }] });
  });
});

describe('on a spring', () => {
  const judged = async (gauges, slopes, limits) => {
    const runs = [staticRun(slopes, { baseline: { state: 'free' } })];
    return (await analyse({ gauges, runs, limits })).analysis.verdict;
  };

  test('leaving out the positions does not remove the doubt about the stress between the gauges', async () => {
    // 120 MPa at the gauge mean 240 MPa at the centre.
    const limits = { maxStress: '200 MPa' };
    expect(codesOf((await judged([gaugeAt('A', 'front', 200)], { A: 0.12 }, limits)).doubts)).toEqual([
      'between-gauges',
    ]);
    expect(await judged([{ name: 'A' }], { A: 0.12 }, limits)).toMatchObject({
      outcome: 'incomplete',
      doubts: [{ code: 'no-position' }],
    });
  });

  test('a gauge without a position leaves the error of the model open, and not the stress', async () => {
    const limits = { maxStress: '300 MPa', maxModelError: '10 %' };
    const { doubts } = await judged([gaugeAt('A', 'front', 200), { name: 'B' }], { A: 0.12, B: 0.05 }, limits);
    expect(doubts).toMatchObject([{ code: 'no-position', reach: [{ name: 'maxModelError' }] }]);
  });

  test('a single leaf that is taken for the pack points to Tested', async () => {
    const leaf = { front: '400 mm', rear: '600 mm', width: '60 mm', thickness: '10 mm' };
    const design = { modulus: '200 GPa', leaves: [leaf, leaf, leaf] };
    const { run } = await analyse({ design, gauges: [gaugeAt('A', 'front', 200)], runs: [staticRun({ A: 0.12 })] });
    expect(run.warnings.join()).toContain('If leaf 1 was loaded on its own, say so under Tested');
  });
});
