import { nonNegative, positive, quantity } from '#app/units/quantity.ts';

// The bounds are far outside any spring. They catch millimetres or megapascals typed as bare numbers, which are SI.

const tooLong = { error: 'is over 20 m. Check its unit', abort: true };
const tooHeavy = { error: 'is over 1000 MN. Check its unit', abort: true };

export const offset = quantity('length').refine((value) => Math.abs(value) <= 20, tooLong);
export const distance = nonNegative('length').refine((value) => value <= 20, tooLong);
export const size = positive('length')
  .refine((value) => value <= 20, tooLong)
  .refine((value) => value >= 1e-6, { error: 'is under 0.001 mm. Check its unit', abort: true });
export const modulus = positive('modulus').refine((value) => value >= 1e6 && value <= 1e13, {
  error: 'is not between 1 MPa and 10 000 GPa. Check its unit',
  abort: true,
});
export const springLoad = nonNegative('force').refine((value) => value <= 1e9, tooHeavy);
export const signedForce = quantity('force').refine((value) => Math.abs(value) <= 1e9, tooHeavy);
