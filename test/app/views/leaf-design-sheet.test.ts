import { expect, test } from 'vitest';
import { springSchema } from '#app/springs/spring.ts';
import { leafDesignSheet } from '#app/views/leaf/design-sheet.ts';
import { addLeafExamples } from '#main/example/leaf.ts';
import { expectClose } from '#test/support/close-to.ts';

const valuesOf = (figures) => Object.fromEntries(figures.map(({ label, value }) => [label, value]));

async function exampleSpring(id) {
  const saved = [];
  await addLeafExamples({ call: async (_, spring) => saved.push(spring) });
  return saved.find((spring) => spring.id === id);
}

test.for([
  ['example-six-leaf-pack', 2.79, 28_487.43],
  ['example-four-leaf-pack', 2.28, 22_601.67],
])('the sheet of %s has the published rate beside the computed one', async ([id, published, computed]) => {
  const results = valuesOf(leafDesignSheet(await exampleSpring(id)).results);
  expectClose([results['Published rate'], results['Spring rate']], [published * 9806.65, computed], 1e-6);
});

test('the stress curve of a clamped pack runs from front to rear, with a gap at the clamp', async () => {
  const { x, y } = leafDesignSheet(await exampleSpring('example-two-stage-pack')).plots[0].series[0];
  const gap = y.findIndex(Number.isNaN);
  expectClose([x[0], x[gap - 1], x[gap + 1], x.at(-1)], [-0.6, -0.05, 0.05, 0.6]);
});

test('the sheet of a taper leaf states what its empty fields stand for, and checks the material', () => {
  const design = { length: '600 mm', width: '70 mm', thickness: '20 mm', modulus: '206 GPa', load: '5 kN' };
  const spring = springSchema.parse({ id: 'a', name: 'Bar', type: 'taper-leaf', design });
  const { inputs, warnings } = leafDesignSheet(spring, { yieldStrength: { value: 600e6 } });
  expect(valuesOf(inputs)).toMatchObject({ 'Tip thickness': 0.02, Density: 7850, 'Hole diameter': 'none' });
  expect(warnings).toEqual([expect.stringContaining('over the yield strength')]);
});

test('a load that nobody stated is not called the design load', async () => {
  const spring = await exampleSpring('example-six-leaf-pack');
  const firstLabel = (designLoad) =>
    leafDesignSheet({ ...spring, design: { ...spring.design, designLoad } }).inputs[0].label;
  expect([firstLabel(3000), firstLabel(undefined)]).toEqual(['Design load', 'Assumed load']);
});
