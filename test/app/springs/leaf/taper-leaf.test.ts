import { describe, expect, test } from 'vitest';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import { bestTaper, surveyTapers, withRatios } from '#app/springs/leaf/taper-optimum.ts';
import { sizeLightestLeaf } from '#app/springs/leaf/taper-sizing.ts';
import { siUnits } from '#app/units/display-units.ts';
import { expectClose } from '#test/support/close-to.ts';

const leaf = { length: 0.6, width: 0.07, thickness: 0.02, modulus: 206e9, load: 5000 };

test('a linear taper to almost nothing keeps to the closed form', () => {
  const ratio = 0.01;
  const { rate, peakStress, rootStress } = analyseTaperLeaf(withRatios(leaf, ratio));
  const softening = (3 * (-Math.log(ratio) - 2 * (1 - ratio) + (1 - ratio ** 2) / 2)) / (1 - ratio) ** 3;
  expectClose(rate, analyseTaperLeaf(leaf).rate / softening, 1e-8);
  expectClose(peakStress, rootStress / (4 * ratio * (1 - ratio)), 1e-8);
});

test('mass, hole stress and eye stress agree with hand-worked values', () => {
  const details = {
    tipThickness: 0.01,
    holeDiameter: 0.012,
    eyeDiameter: 0.03,
    frictionCoefficient: 0.8,
    wheelLoad: 10_000,
  };
  const { mass, holeStress, eyeStress } = analyseTaperLeaf({ ...leaf, ...details });
  expectClose([mass, holeStress, eyeStress], [4.9455, 1028.571e6, 137.1429e6 + 11.42857e6], 1e-6);
  expect(analyseTaperLeaf(leaf)).toMatchObject({ holeStress: null, eyeStress: null });
});

test('without a load the shape still has its utilisation', () => {
  expectClose(analyseTaperLeaf({ ...leaf, load: 0 }).utilisation, 1 / 3);
});

describe('the optimiser', () => {
  test('gives the 0.47 of Yum, Kim and Shin with a tip land of 17 %', () => {
    expect(bestTaper({ ...leaf, tipLand: 0.102 }).thicknessRatio).toBeCloseTo(0.47, 2);
  });

  test('finds a ridge that no cell of the map rises above, and thinner tips for wider ones', () => {
    const design = { ...leaf, tipLand: 0.1 };
    const { cells, widthRatios } = surveyTapers(design);
    const ridge = widthRatios.map((widthRatio) => bestTaper(design, widthRatio));
    for (const cell of cells) {
      expect(cell.utilisation).toBeLessThanOrEqual(
        ridge.find(({ widthRatio }) => widthRatio === cell.widthRatio).utilisation + 1e-9,
      );
    }
    expect(ridge.at(-1).thicknessRatio).toBeLessThan(ridge[0].thicknessRatio);
  });

  test('refuses lands that fill the leaf', () => {
    expect(() => bestTaper({ ...leaf, rootLand: 0.3, tipLand: 0.3 })).toThrow('no room for a taper');
  });
});

describe('sizing', () => {
  const target = { rate: 80e3, load: 6000, allowedStress: 800e6 };

  test('meets the rate and the stress with the mass that the best utilisation allows', () => {
    const { result } = sizeLightestLeaf(leaf, target, siUnits);
    const volume = (3 * 206e9 * 6000 ** 2) / 80e3 / (800e6 ** 2 * 0.8427124);
    expectClose([result.rate, result.peakStress, result.mass], [80e3, 800e6, 7850 * volume], 1e-5);
  });

  test('at a given width finds the lightest taper within the stress', () => {
    const { design, result } = sizeLightestLeaf(leaf, { ...target, allowedStress: 740e6, keepWidth: true }, siUnits);
    expectClose([design.width, result.rate], [0.07, 80e3]);
    expect(result.peakStress).toBeLessThanOrEqual(740e6);
    for (let ratio = 0.1; ratio < 1; ratio += 0.003) {
      const other = analyseTaperLeaf({ ...withRatios(leaf, ratio), load: 6000 });
      const thicker = Math.cbrt(80e3 / other.rate);
      if (other.peakStress / thicker ** 2 <= 740e6)
        expect(other.mass * thicker).toBeGreaterThan(result.mass * (1 - 1e-9));
    }
  });

  test('says what stress a given width needs, and refuses a leaf that cannot be made', () => {
    expect(() => sizeLightestLeaf(leaf, { ...target, allowedStress: 300e6, keepWidth: true }, siUnits)).toThrow(
      /below \d+.* MPa/,
    );
    expect(() => sizeLightestLeaf(leaf, { ...target, allowedStress: 800 }, siUnits)).toThrow('cannot be made');
  });
});
