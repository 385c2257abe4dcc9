import fc from 'fast-check';
import { leafPackSchema } from '#app/springs/leaf/schema.ts';

export const packOf = (design) => leafPackSchema.parse({ modulus: 206e9, ...design });

/** The pickup of the known answers. */
export const pickup = (more = {}, installation = {}) =>
  packOf({
    clampLength: 0.1,
    designLoad: 7000,
    leaves: [
      [0.6, 0.75],
      [0.52, 0.65],
      [0.4, 0.49],
      [0.28, 0.34],
      [0.17, 0.2],
    ].map(([front, rear]) => ({ front, rear, width: 0.06, thickness: 0.009, freeRadius: 1.5 })),
    installation: { eyeOffset: 0.024, shackle: { length: 0.09, hangerX: 1.29, hangerY: 0.1 }, ...installation },
    ...more,
  });

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

/** Cambered packs on rollers, with nip or gaps, tapers and offset eyes. */
export const camberedPacks = fc
  .record({
    front: between(0.45, 0.8),
    rear: between(0.45, 0.8),
    clampLength: between(0, 0.15),
    radius: between(1.4, 5),
    eyeOffset: between(-0.03, 0.03),
    leaves: fc.array(
      fc.record({
        shortening: between(0.72, 1),
        thickness: between(0.007, 0.014),
        tipRatio: fc.oneof(fc.constant(1), between(0.45, 1)),
        profile: fc.constantFrom('linear', 'parabolic'),
        radiusRatio: fc.oneof(fc.constant(1), between(0.8, 1.5)),
      }),
      { minLength: 1, maxLength: 5 },
    ),
  })
  .map(({ front, rear, clampLength, radius, eyeOffset, leaves }) => {
    let share = 1;
    return packOf({
      clampLength,
      installation: { eyeOffset, brakingArm: 0.35 },
      leaves: leaves.map(({ shortening, thickness, tipRatio, profile, radiusRatio }, index) => {
        if (index > 0) share *= shortening;
        const taper = { tipThickness: thickness * tipRatio, profile, tipLand: 0.03 };
        return {
          front: front * share,
          rear: rear * share,
          width: 0.07,
          thickness,
          freeRadius: radius * radiusRatio,
          ...taper,
        };
      }),
    });
  });
