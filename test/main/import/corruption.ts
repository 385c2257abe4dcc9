import fc from 'fast-check';
import { expect } from 'vitest';
import { UserError } from '#app/errors/user-error.ts';
import { read } from './lab-files.ts';

/** Undefined when the file is refused in words. Any other error fails the test. */
export const readOrRefuse = (bytes, options) =>
  read(bytes, options).catch((error) => (error instanceof UserError ? undefined : Promise.reject(error)));

export async function expectDataOrRefusal(bytes, options) {
  for (const { samples, sampleRate, min, max, mean } of (await readOrRefuse(bytes, options))?.channels ?? []) {
    expect(samples).toBeLessThanOrEqual(bytes.length);
    expect([sampleRate, min, max, mean].every((figure) => figure === null || Number.isFinite(figure))).toBe(true);
  }
}

const patch = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 4 }),
  fc.constantFrom('ffffffff', 'ffffff7f', '00000000', '40', '01').map((hex) => Buffer.from(hex, 'hex')),
  fc
    .constantFrom('\n', '\r', '"', ',', ';', '\t', ' ', '-', '.', '\0', '1e999', '\n\n')
    .map((text) => Buffer.from(text)),
);

export function corruptionsOf(bytes) {
  const place = fc.noBias(fc.nat(bytes.length - 1));
  return fc
    .tuple(fc.array(fc.tuple(place, patch), { maxLength: 4 }), fc.option(place, { freq: 2 }))
    .map(([patches, length]) => {
      const corrupt = Buffer.from(bytes);
      for (const [at, patchBytes] of patches) corrupt.set(patchBytes.subarray(0, bytes.length - at), at);
      return corrupt.subarray(0, length ?? undefined);
    });
}
