import { farToo, nonNegative, positive, quantity } from '#app/units/quantity.ts';

// The bounds are far outside any spring. They catch millimetres or megapascals typed as bare numbers, which are SI.

const tooLarge = farToo('large');

export const offset = quantity('length').refine((value) => Math.abs(value) <= 20, tooLarge);
export const distance = nonNegative('length').refine((value) => value <= 20, tooLarge);
export const size = positive('length')
  .refine((value) => value <= 20, tooLarge)
  .refine((value) => value >= 1e-6, farToo('small'));
export const modulus = positive('modulus')
  .refine((value) => value >= 1e6, farToo('small'))
  .refine((value) => value <= 1e13, tooLarge);
export const springLoad = nonNegative('force').refine((value) => value <= 1e9, tooLarge);
export const signedForce = quantity('force').refine((value) => Math.abs(value) <= 1e9, tooLarge);
