import { extname } from 'node:path';

// Four bytes to a character at worst must fit the 255 bytes that file systems allow.
const LONGEST_STEM = 58;

/** Users' text as a file name that is valid on every platform and cannot leave its folder. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^[. ]+|[. ]+$/g, '');
  const extension = /^\.\w{1,20}$/.test(extname(plain)) ? extname(plain) : '';
  const whole = plain.slice(0, plain.length - extension.length);
  const stem = Buffer.byteLength(whole) > 4 * LONGEST_STEM ? [...whole].slice(0, LONGEST_STEM).join('') : whole;
  return (/^(con|prn|aux|nul|com\d|lpt\d|)$/i.test(stem) ? `${stem}_` : stem) + extension;
}
