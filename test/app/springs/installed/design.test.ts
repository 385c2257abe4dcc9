import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { profilesDxf } from '#app/drawing/pack/profiles.ts';
import { findRoot } from '#app/numeric/solve.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import { freeShapeOf, withFreeShape } from '#app/springs/installed/free-shape.ts';
import { InstalledSpring } from '#app/springs/installed/installed-spring.ts';
import { sizePack } from '#app/springs/installed/size-pack.ts';
import { overallOutcome } from '#app/springs/installed/specification.ts';
import { studyInstalled } from '#app/springs/installed/study-installed.ts';
import { analysePack, packMass } from '#app/springs/leaf/analyse-pack.ts';
import { blanksOf } from '#app/springs/leaf/blanks.ts';
import { packWarnings } from '#app/springs/leaf/design-warnings.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { stressAtDeflection } from '#app/springs/leaf/stress-at-deflection.ts';
import { packMethods } from '#app/springs/leaf/terms.ts';
import { DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { thicknessTable } from '#app/views/leaf/blank-views.ts';
import { loadCaseTables } from '#app/views/leaf/load-case-tables.ts';
import { readThicknesses } from '#app/views/leaf/specification-views.ts';
import { expectClose } from '#test/support/close-to.ts';
import { camberedPacks, packOf, pickup } from './springs.ts';

const bar = { front: 0.6, rear: 0.6, width: 0.07, thickness: 0.016 };
const parabolic = { ...bar, profile: 'parabolic', tipThickness: 0.008, tipLand: 0.15 };

describe('free camber and span', () => {
  test('are those of the circular arc', () => {
    const { span, camber } = freeShapeOf(packOf({ leaves: [{ ...bar, freeRadius: 1.5 }] }), siUnits);
    expectClose([span, camber], [3 * Math.sin(0.4), 1.5 * (1 - Math.cos(0.4)) - 0.008], 1e-7);
  });

  test('give the catalogue the span of the drawing, and its mass has the eyes', () => {
    const pack = packOf({ leaves: [{ ...bar, freeRadius: 1.5 }], eyeDiameter: 0.03 });
    expectClose(leafPackType.summarise(pack).span, 3 * Math.sin(0.4), 1e-7);
    expectClose(packMass(pack), 7850 * 0.07 * 0.016 * (1.2 + 2 * Math.PI * 0.046));
  });

  test('set the radius and lengths of that arc', () => {
    const angle = findRoot((each) => Math.tan(each / 2) - 0.158 / 0.55, 0, 1);
    const radius = 0.55 / Math.sin(angle);
    const [leaf] = withFreeShape(packOf({ leaves: [bar] }), { span: 1.1, camber: 0.15 }, siUnits).leaves;
    expectClose([leaf.freeRadius, leaf.front, leaf.rear], [radius, radius * angle, radius * angle], 1e-4);
  });

  test('come back as typed, with nip and offset eyes', () => {
    const property = fc.property(camberedPacks, fc.integer({ min: 80, max: 200 }), (pack, millimetres) => {
      const wanted = { span: 1.1 * freeShapeOf(pack, siUnits).span, camber: millimetres / 1000 };
      const { span, camber } = freeShapeOf(withFreeShape(pack, wanted, siUnits), siUnits);
      expect(Math.hypot(span - wanted.span, camber - wanted.camber)).toBeLessThan(5e-5);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test('are refused when no leaf has them', () => {
    expect(() => withFreeShape(pickup(), { span: 1.3, camber: 0 }, siUnits)).toThrow(/already has a camber of 19\.5/);
    expect(() => withFreeShape(pickup(), { span: 1.3, camber: 5 }, siUnits)).toThrow(/cannot have a span/);
  });
});

describe('the study', () => {
  const braked = { brakingArm: 0.38, brakingForce: 4000 };
  const outcomes = (specification, more = {}, installation = braked) =>
    studyInstalled(pickup({ specification, ...more }, installation), siUnits).checks.map(({ outcome }) => outcome);

  // Known answers: 65.63 N/mm on the shackle at 7 kN, and 1088 MPa and 7953 N at the front eye under braking.
  test.for([
    [{ mounting: 'shackle', rate: 69e3, rateTolerance: 0.05 }, 'met'],
    [{ mounting: 'shackle', rate: 69.2e3, rateTolerance: 0.05 }, 'not-met'],
    [{ mounting: 'shackle', rate: 62.4e3, rateTolerance: 0.05 }, 'not-met'],
    [{ rate: 65.6e3, rateTolerance: 0.02 }, 'not-met'],
    [{ mounting: 'shackle', rate: 65.6e3 }, 'not-checked'],
    [{ loadedCamber: 0, camberTolerance: 0.005 }, 'not-met'],
    [{ bumpLoad: 8000, allowedStress: 1090e6 }, 'met'],
    [{ bumpLoad: 8000, allowedStress: 1085e6 }, 'not-met'],
    [{ allowedStress: 1085e6 }, 'not-met'],
    [{ allowedStress: 1090e6 }, 'not-checked'],
    [{ bumpLoad: 40e3, allowedStress: 1e10 }, 'not-checked'],
    [{ bumpLoad: 8000, allowedEyeForce: 7960 }, 'met'],
    [{ bumpLoad: 8000, allowedEyeForce: 7945 }, 'not-met'],
  ])('finds %j %s', ([specification, outcome]) => {
    expect(outcomes(specification)).toEqual([outcome]);
  });

  test('holds the eyes to the allowed stress too', () => {
    const specification = { bumpLoad: 8000, allowedStress: 1090e6 };
    const study = studyInstalled(pickup({ specification, eyeDiameter: 0.6 }, braked), siUnits);
    const { width, thickness, tipThickness = thickness } = study.pack.leaves[0];
    const force = Math.abs(study.cases[2].result.frontEyeForceX);
    expect(study.checks).toMatchObject([{ outcome: 'met' }, { name: 'Eye stress', outcome: 'not-met' }]);
    expectClose(
      study.checks[1].value,
      (3 * force * (0.6 + tipThickness)) / (width * tipThickness ** 2) + force / (width * tipThickness),
    );
    const [stresses] = loadCaseTables(study, undefined);
    expect(stresses.columns[1].value(stresses.rows[2])).toBe('Over the limit');
  });

  test('meets nothing without a design load, or on a shackle that is missing or out of reach', () => {
    const wide = { mounting: 'shackle', rate: 70e3, rateTolerance: 0.9, bumpLoad: 9000, allowedStress: 1e10 };
    const far = { shackle: { length: 0.09, hangerX: 2, hangerY: 0 } };
    expect(outcomes(wide, { designLoad: undefined })).toEqual(['not-checked', 'not-checked']);
    expect(outcomes(wide, {}, far)).toEqual(['not-checked', 'not-checked']);
    expect(outcomes(wide, {}, { shackle: undefined })).toEqual(['not-checked', 'met']);
  });

  test('stops its curve at the peak of the load, which moving the seat also finds', () => {
    const { frames, refusals, cases } = studyInstalled(pickup({ specification: { bumpLoad: 40e3 } }), siUnits);
    const spring = new InstalledSpring(pickup());
    let state = spring.datum;
    const loads = evenlySpaced(0.2, 0.42, 60).map(
      (each) => spring.pose((state = spring.atDeflection(each, state))).load,
    );
    expectClose(Math.max(...loads), 26_300, 3e-3);
    expect(loads.at(-1)).toBeLessThan(Math.max(...loads));
    expect(frames.at(-1).figures.load).toBe(26_000);
    expect(refusals).toEqual([expect.stringContaining('snaps through')]);
    expect(cases[1].result).toBeUndefined();
  });

  test('judges each load case against the yield strength when no stress is allowed for', () => {
    const material = { yieldStrength: { value: 1080e6 } };
    const [stresses] = loadCaseTables(studyInstalled(pickup({}, braked), siUnits), material);
    const results = stresses.rows.map(stresses.columns[1].value);
    expect(results).toEqual(['Within', 'Load assumed', 'Over the limit', 'Force not given']);
  });

  test('needs the arm of a braking force, and a bump load that is not below the design load', () => {
    expect(() => pickup({}, { brakingForce: 1 })).toThrow(/is needed for a braking/);
    expect(() => pickup({ specification: { bumpLoad: 6000 } })).toThrow(/below the design load/);
  });
});

describe('sizing', () => {
  const specification = {
    rate: 75e3,
    rateTolerance: 0.05,
    loadedCamber: 0.05,
    camberTolerance: 0.005,
    bumpLoad: 12e3,
    allowedStress: 1100e6,
  };
  const stock = { width: 0.06, thicknesses: [0.01, 0.012, 0.013, 0.015, 0.016], minTipThickness: 0.007 };

  test('gives packs that meet the specification, near the mass of a uniformly stressed beam', () => {
    const given = pickup({ specification }, { brakingArm: 0.38, brakingForce: 4000 });
    const sizings = sizePack(given, stock, siUnits);
    expect(sizings[0].reason).toMatch(/peak stress would be/);
    for (const { leafCount, lightest } of sizings.slice(1, 3)) {
      expect(lightest.pack.leaves).toHaveLength(leafCount);
      expect(overallOutcome(studyInstalled(lightest.pack, siUnits).checks)).toBe('met');
      expectClose([lightest.rate, lightest.camber], [75e3, 0.05], 0.01);
      expectClose(freeShapeOf(lightest.pack, siUnits).span, freeShapeOf(given, siUnits).span, 1e-4);
    }
    // Such a beam stores σ² / 6E in each unit of volume, and nothing can be lighter.
    const ideal = (7850 * (12e3 ** 2 / (2 * 75e3)) * 6 * 206e9) / 1100e6 ** 2;
    expect(sizings[1].lightest.mass / ideal).toSatisfy((ratio) => ratio > 1 && ratio < 1.8);
  });

  test('says what is missing, and when the stock cannot give the rate', () => {
    expect(() => sizePack(pickup({ specification: { rate: 75e3 } }), stock, siUnits)).toThrow(
      /bump load, rate tolerance, allowed/,
    );
    const reasons = (thickness) =>
      sizePack(pickup({ specification }), { ...stock, thicknesses: [thickness] }, siUnits).map(({ reason }) => reason);
    expect(reasons(0.008)[0]).toContain('too thin');
    expect(reasons(0.03)[3]).toContain('too thick');
    expect(reasons(0.006)[0]).toContain('minimum tip');
  });

  test('reads a list of stock with decimal commas and units', () => {
    expectClose(readThicknesses(' 10, 12,5;14 0.5 in  16mm,', siUnits), [0.01, 0.0125, 0.014, 0.0127, 0.016]);
    expectClose(readThicknesses('12,14,16 9,5', siUnits), [0.012, 0.014, 0.016, 0.0095]);
    expect(() => readThicknesses('12,14', siUnits)).toThrow('write 12.14 or 12 14');
    expect(() => readThicknesses('10 x', siUnits)).toThrow();
  });
});

describe('blanks', () => {
  const pack = packOf({ eyeDiameter: 0.03, holeDiameter: 0.01, leaves: [parabolic, bar] });

  test('hold the volume of the leaf and its eyes', () => {
    // The mean of √(linear) from 16 to 8 mm is (2/3)(16³ − 8³)/(16² − 8²).
    const area = 2 * (450 * (2 / 3) * (3584 / 192) + 150 * 8) + 2 * Math.PI * 38 * 8;
    const [main, second] = blanksOf(pack);
    expectClose(
      [main.blankLength, main.developedLength, main.mass],
      [area / 16e3, 1.2 + 0.076 * Math.PI, area * 70e-9 * 7850],
    );
    expectClose([second.blankLength, second.mass], [1.2, packMass(packOf({ leaves: [bar] }))]);
  });

  test('have a table of thickness along the taper', () => {
    const { rows } = thicknessTable(pack, 0, siUnits);
    expect(rows.map(({ position }) => Math.round(position * 1000))).toEqual([
      0, 50, 100, 150, 200, 250, 300, 350, 400, 450, 600,
    ]);
    rows
      .slice(0, -1)
      .forEach(({ position, thickness }) => expectClose(thickness, 0.016 * Math.sqrt(1 - position / 0.6)));
  });

  test.for([
    ['si', 1],
    ['inch-pound', 25.4],
  ])('export as DXF outlines of the right area in %s units', ([system, millimetres]) => {
    const outlines = profilesDxf(pack, new DisplayUnits(system)).split('POLYLINE').slice(1);
    const areas = outlines.map((outline) => {
      const points = [...outline.matchAll(/VERTEX\s+8\s+\S+\s+10\s+(\S+)\s+20\s+(\S+)/g)].map(([, x, y]) => [+x, +y]);
      const twice = points.reduce(
        (total, [x, y], at) => total + x * points.at(at - 1)[1] - y * points.at(at - 1)[0],
        0,
      );
      return (Math.abs(twice) / 2) * millimetres ** 2;
    });
    expectClose(areas, [13_600, 84_000, 19_200, 84_000], 1e-4);
  });
});

test.for(['tip-contact', 'contact'])('a bar held at a deflection has the stress 3 E t δ / 2 l², by %s', (method) => {
  expectClose(stressAtDeflection(packOf({ method, leaves: [bar] }), 0.05), (3 * 206e9 * 0.016 * 0.05) / 0.72, 1e-5);
});

describe('the straight-leaf methods point to the installed model', () => {
  const warnings = (pack, load, method) => packWarnings(pack, analysePack(pack, load, method), {}, siUnits);

  test.for(packMethods)('once, for a nipped parabolic pack by %s', (method) => {
    const pack = packOf({ leaves: [3, 2.5].map((freeRadius) => ({ ...parabolic, freeRadius })) });
    expect(warnings(pack, 1000, method)).toEqual([expect.stringContaining('installed-spring')]);
  });

  test('for a cambered pack, only when it is bent far', () => {
    expect(warnings(pickup(), 2000)).toEqual([]);
    expect(warnings(pickup(), 10_000)).toEqual([expect.stringContaining('installed-spring')]);
  });
});
