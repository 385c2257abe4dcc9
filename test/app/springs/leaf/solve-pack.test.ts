import { describe, expect, test } from 'vitest';
import { analysePack, compareMethods, designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { taperLeafAsPack } from '#app/springs/leaf/as-pack.ts';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';
import { packModel, solvePack } from '#app/springs/leaf/solve-pack.ts';
import { expectClose } from '#test/support/close-to.ts';

// One bar of 60 × 10 mm: EI = 1000 N·m², and the section modulus is 1e-6 m³.
const bar = { front: 0.5, rear: 0.5, width: 0.06, thickness: 0.01 };
const packWith = (keys) => leafPackSchema.parse({ modulus: 200e9, leaves: [bar], ...keys });

describe('one flat bar', () => {
  test('is a simply supported beam: 3 EI L / (a² b²), and F a b / L at the seat', () => {
    const { rate, stressAt } = solvePack(packWith({ leaves: [{ ...bar, front: 0.4, rear: 0.6 }] }), 1000);
    expectClose(rate, 3000 / (0.16 * 0.36));
    expectClose([stressAt(1, 'front', 0), stressAt(1, 'rear', 0), stressAt(1, 'rear', 0.3)], [240e6, 240e6, 120e6]);
  });

  test('has no modelled stress in the clamp, past its tip or on a leaf that is not there', () => {
    const { stressAt } = solvePack(packWith({ clampLength: 0.1 }), 1000);
    expect([stressAt(1, 'front', 0.049), stressAt(1, 'rear', 0.501), stressAt(2, 'rear', 0.2)]).toEqual([
      null,
      null,
      null,
    ]);
    expectClose(stressAt(1, 'front', 0.05), 225e6);
  });

  test('can be solved with another effective clamp length', () => {
    expectClose(packModel(packWith({ clampLength: 0.1 }), 'tip-contact', 0.2)(1).rate, 6000 / 0.4 ** 3);
  });

  test('weighs its volume, and has a hole stress only when unclamped', () => {
    const result = analysePack(packWith({ holeDiameter: 0.01 }), 1000);
    expectClose([result.mass, result.holeStress], [4.71, 1.6 * 250e6]);
    expect(analysePack(packWith({ holeDiameter: 0.01, clampLength: 0.1 }), 1000).holeStress).toBeNull();
  });

  test('takes the stiffening factor in the SAE rate', () => {
    expectClose(solvePack(packWith({ stiffeningFactor: 1.15 }), 1, 'sae').rate, (1.15 * 4000) / 0.125);
  });

  test('without a design load is shown at a tenth of its span', () => {
    expect([designLoadOf(packWith({})), designLoadOf(packWith({ designLoad: 700 }))]).toEqual([4800, 700]);
  });
});

describe('the contact solver', () => {
  test('finds the assembly stress of two nipped leaves, which touch at their tips', () => {
    // A tip force P closes the gap Δκ l²/2 = 2 P l³ / 3EI, so P = 3 EI Δκ / 4l, and P l / Z acts at the root.
    const pack = packWith({
      leaves: [
        { ...bar, freeRadius: 2 },
        { ...bar, freeRadius: 1 },
      ],
    });
    const { stressAt, deflection } = solvePack(pack, 0, 'contact');
    expect(deflection).toBe(0);
    expect(stressAt(1, 'front', 0)).toBeLessThan(0);
    expectClose(stressAt(2, 'front', 0), 375e6, 1e-6);
    expectClose(stressAt(1, 'front', 0), -375e6, 1e-6);
  });

  test('leaves a flat helper alone until the main leaf has flattened at the clamp', () => {
    // The main leaf's root curvature 1/2 m⁻¹ is undone by an eye load of EI / (R l) = 1000 N.
    const pack = packWith({
      leaves: [
        { ...bar, freeRadius: 2 },
        { ...bar, front: 0.3, rear: 0.3, thickness: 0.02 },
      ],
    });
    const model = packModel(pack, 'contact');
    expect(model(1990).contacts).toEqual([]);
    expectClose(model(1950).rate, 48_000, 1e-6);
    expect(model(2200).contacts).not.toEqual([]);
    expect(model(6000).rate).toBeGreaterThan(3 * 48_000);
  });

  test('gives a rolling helper its rate at every load, also while the contact passes a station', () => {
    const pack = packWith({
      method: 'contact',
      leaves: [
        { ...bar, freeRadius: 2 },
        { ...bar, front: 0.45, rear: 0.45, thickness: 0.2 },
      ],
    });
    // On a rigid flat the main leaf is free over c = EI / (R P), and the tangent of its half is 3 EI / c³.
    const model = packModel(pack);
    for (let eyeLoad = 1050; eyeLoad < 2500; eyeLoad += 3) {
      expectClose(model(2 * eyeLoad).rate, 6000 / (500 / eyeLoad) ** 3, 0.01, `rate at ${eyeLoad} N`);
    }
  });
});

test('a taper leaf as a pack is loaded at its tip, and equal leaves share the load', () => {
  const pack = taperLeafAsPack({ length: 0.5, width: 0.06, thickness: 0.01, leafCount: 2, modulus: 200e9, load: 1000 });
  const { rate, stressAt } = solvePack(leafPackSchema.parse(pack), 1000);
  expectClose([rate, stressAt(1, 'front', 0.1), stressAt(2, 'front', 0.1)], [48_000, 200e6, 200e6]);
  expect(stressAt(1, 'rear', 0.1)).toBeNull();
});

test('the development curve steps where a leaf ends, and each method has a load-deflection curve', () => {
  const { development } = compareMethods(packWith({ leaves: [bar, { ...bar, front: 0.2, rear: 0.2 }] }), 1000);
  const atTip = development.curves[0].points.filter(({ position }) => position === 0.2).map(({ stress }) => stress);
  expectClose(atTip, [75e6, 150e6], 1e-6);
  const compliance = (0.3 ** 3 / 1000 + (0.5 ** 3 - 0.3 ** 3) / 2000) / 6;
  expectClose(development.loadCurve.at(-1).deflection, 1500 * compliance);
});
