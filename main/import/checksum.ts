import { createHash } from 'node:crypto';
import { withFileSource } from './byte-source.ts';

const BLOCK_BYTES = 2 ** 20;

export interface HashedFile {
  path: string;
  /** Only this many bytes count. */
  size?: number | undefined;
}

/** The SHA-256 of the files' bytes, one file after another. */
export async function sha256Of(files: readonly HashedFile[]): Promise<string> {
  const [hash, block] = [createHash('sha256'), Buffer.allocUnsafeSlow(BLOCK_BYTES)];
  for (const file of files) {
    await withFileSource(file, async (source) => {
      for (let offset = 0; offset < source.size; offset += block.length)
        hash.update(block.subarray(0, source.readInto(block, offset)));
    });
  }
  return hash.digest('hex');
}
