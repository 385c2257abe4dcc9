import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { leafCantilever, sectionAt } from '#app/springs/leaf/cantilever.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { packModel, solvePack } from '#app/springs/leaf/solve-pack.ts';
import { packMethods } from '#app/springs/leaf/terms.ts';
import { expectClose } from '#test/support/close-to.ts';
import { packs, withLeaves } from './packs.ts';

const LOAD = 5000;
const runs = { numRuns: 25 };
const methods = fc.constantFrom(...packMethods);
const rateOf = (pack, method) => solvePack(pack, LOAD, method).rate;

test('swapping front and rear keeps the rate', () => {
  const property = fc.property(packs, methods, (pack, method) => {
    const swapped = withLeaves(pack, ({ front, rear }) => ({ front: rear, rear: front }));
    expectClose(rateOf(swapped, method), rateOf(pack, method), 1e-6);
  });
  fc.assert(property, runs);
});

test('a thicker leaf makes a stiffer pack', () => {
  const property = fc.property(packs, methods, fc.nat(), (pack, method, pick) => {
    const thicker = withLeaves(pack, ({ thickness, tipThickness }, index) =>
      index === pick % pack.leaves.length ? { thickness: 1.1 * thickness, tipThickness: 1.1 * tipThickness } : {},
    );
    expect(rateOf(thicker, method)).toBeGreaterThan(rateOf(pack, method));
  });
  fc.assert(property, runs);
});

test('the contact rate lies between the tip-contact and development rates', () => {
  const property = fc.property(packs, (pack) => {
    expect(rateOf(pack, 'contact')).toBeGreaterThan(rateOf(pack, 'tip-contact') * (1 - 1e-6));
    expect(rateOf(pack, 'contact')).toBeLessThan(rateOf(pack, 'development') * (1 + 1e-6));
  });
  fc.assert(property, runs);
});

test('units do not change results', () => {
  const inches = (metres) => `${(metres / 0.0254).toFixed(12)} in`;
  const property = fc.property(packs, methods, (pack, method) => {
    const typed = leafPackSchema.parse({
      modulus: `${pack.modulus / 9.80665e6} kgf/mm2`,
      clampLength: `${(pack.clampLength * 1000).toFixed(9)} mm`,
      leaves: pack.leaves.map((leaf) =>
        Object.fromEntries(Object.entries(leaf).map(([key, size]) => [key, inches(size)])),
      ),
    });
    const [expected, actual] = [pack, typed].map((given) => analysePack(given, LOAD, method));
    for (const key of ['rate', 'deflection', 'peakStress', 'mass']) expectClose(actual[key], expected[key], 1e-4, key);
  });
  fc.assert(property, runs);
});

test('at every section the leaves together carry the moment of the eye load, whatever their nip', () => {
  const exact = fc.constantFrom('tip-contact', 'development', 'contact');
  const property = fc.property(packs, exact, fc.integer({ min: 0, max: 95 }), (flat, method, percent) => {
    const pack = withLeaves(flat, (_, index) => ({ freeRadius: 2 - 0.1 * index }));
    const { front, rear } = pack.leaves[0];
    const position = pack.clampLength / 2 + (percent / 100) * (front - pack.clampLength / 2);
    const { stressAt } = solvePack(pack, LOAD, method);
    const moments = pack.leaves.map((leaf, index) => {
      const { width, thickness } = sectionAt(leafCantilever(leaf, 'front', pack.clampLength, 0), position);
      return ((stressAt(index + 1, 'front', position) ?? 0) * width * thickness ** 2) / 6;
    });
    expectClose(
      moments.reduce((a, b) => a + b),
      ((LOAD * rear) / (front + rear)) * (front - position),
      1e-7,
    );
  });
  fc.assert(property, runs);
});

test('the contact solver gives the same answer whatever load it solved before', () => {
  const radii = fc.array(fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined }), { minLength: 6, maxLength: 6 });
  const property = fc.property(packs, radii, fc.integer({ min: -5000, max: 50_000 }), (flat, radius, earlier) => {
    const pack = withLeaves(flat, (_, index) => ({ freeRadius: radius[index] }));
    const model = packModel(pack, 'contact');
    model(earlier);
    expectClose(model(LOAD).deflection, solvePack(pack, LOAD, 'contact').deflection, 1e-7);
    expectClose(model(LOAD).rate, rateOf(pack, 'contact'), 1e-3);
  });
  fc.assert(property, runs);
});
