import type { Format } from '#main/import/format.ts';
import { HEADER_BYTES } from './contents.ts';
import { readMatlab } from './read-matlab.ts';

/** Level 5, which MATLAB saves with -v6 and -v7. The header ends in the version and a mark of the byte order. */
export const matlab: Format = {
  name: 'matlab',
  label: 'MATLAB level 5',
  recognises: (head) => ['\0\x01IM', '\x01\0MI'].includes(head.toString('latin1', HEADER_BYTES - 4, HEADER_BYTES)),
  read: readMatlab,
};
