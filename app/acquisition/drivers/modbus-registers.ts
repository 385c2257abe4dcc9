import { z } from 'zod';
import { viewOf } from '#app/acquisition/framing/bytes.ts';

/** A signed value at either end of its type is a transmitter's way of saying over range. */
function unclipped(value: number, bits: number): number {
  return value === 2 ** (bits - 1) - 1 || value === -(2 ** (bits - 1)) ? value * Infinity : value;
}

const readers = {
  int16: (view: DataView) => unclipped(view.getInt16(0), 16),
  uint16: (view: DataView) => view.getUint16(0),
  int32: (view: DataView) => unclipped(view.getInt32(0), 32),
  uint32: (view: DataView) => view.getUint32(0),
  float32: (view: DataView) => view.getFloat32(0),
};
type RegisterType = keyof typeof readers;
export const registerTypes = Object.keys(readers) as [RegisterType, ...RegisterType[]];

/** As on the wire: a manual's register 40001 is address 0. */
export const addressSchema = z
  .int()
  .min(0)
  .max(0xfffe)
  .refine((address) => address < 40_001 || address > 40_999, 'give the address on the wire: register 40001 is 0');

export const registerSchema = z.strictObject({
  name: z.string().trim().min(1, 'a name is needed').max(60),
  address: addressSchema,
  type: z.enum(registerTypes).default('int16'),
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'must not be zero')
    .default(1),
  unit: z.string().trim().max(20).default(''),
  /** For a value sent as a magnitude: the bit of the status register that makes it negative. */
  signBit: z.int().min(0).max(15).optional(),
});
export type Register = z.output<typeof registerSchema>;

export const wordsOf = (register: Register): number => (register.type.endsWith('16') ? 1 : 2);

/** The value of a register whose words start at `bytes[0]`. */
export function registerValue(register: Register, bytes: Uint8Array, lowWordFirst: boolean, status: number): number {
  const swapped = lowWordFirst && wordsOf(register) === 2;
  const ordered = swapped ? Uint8Array.of(bytes[2]!, bytes[3]!, bytes[0]!, bytes[1]!) : bytes;
  const negative = register.signBit !== undefined && (status >> register.signBit) & 1;
  return readers[register.type](viewOf(ordered)) * register.scale * (negative ? -1 : 1);
}
